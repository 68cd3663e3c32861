-- One row, which tells this installation's database from any other.
CREATE TABLE installation (id uuid PRIMARY KEY);
INSERT INTO installation VALUES (gen_random_uuid());

CREATE TABLE quantity (
    id   integer GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    name text NOT NULL UNIQUE,
    unit text NOT NULL
);

-- One packed row per poll (see PackedValues). There is no foreign key, which would cost a look-up per row.
CREATE TABLE reading (
    meter_id bigint      NOT NULL,
    time     timestamptz NOT NULL,
    packed   bytea       NOT NULL,
    PRIMARY KEY (meter_id, time)
) PARTITION BY RANGE (time);

-- Each day on which the server runs gets a partition. History from other days, of any age, goes here.
CREATE TABLE reading_other PARTITION OF reading DEFAULT;

CREATE FUNCTION add_reading_partition(day date) RETURNS void LANGUAGE plpgsql AS $$
DECLARE
    name  text        := 'reading_' || to_char(day, 'YYYYMMDD');
    first timestamptz := day::timestamp AT TIME ZONE 'UTC';
    until timestamptz := (day + 1)::timestamp AT TIME ZONE 'UTC';
BEGIN
    PERFORM pg_advisory_xact_lock(hashtextextended('partitions', 0));
    IF to_regclass(name) IS NULL THEN
        -- Giving up is better than holding writers behind a long query; the next round tries again.
        SET LOCAL lock_timeout = '500ms';
        LOCK TABLE reading;
        -- The rows are deleted within hours, so freezing them or studying their contents would be wasted.
        EXECUTE format('CREATE TABLE %I (LIKE reading) WITH (autovacuum_vacuum_insert_threshold = -1)', name);
        EXECUTE format('ALTER TABLE %I ALTER meter_id SET STATISTICS 10, ALTER time SET STATISTICS 10, '
                       'ALTER packed SET STATISTICS 0', name);
        EXECUTE format('WITH moved AS (DELETE FROM reading_other WHERE time >= $1 AND time < $2 RETURNING *) '
                       'INSERT INTO %I SELECT * FROM moved', name) USING first, until;
        EXECUTE format('ALTER TABLE reading ATTACH PARTITION %I FOR VALUES FROM (%L) TO (%L)', name, first, until);
    END IF;
END
$$;

CREATE FUNCTION drop_reading_partition_if_empty(name text) RETURNS void LANGUAGE plpgsql AS $$
DECLARE
    used boolean;
BEGIN
    PERFORM pg_advisory_xact_lock(hashtextextended('partitions', 0));
    IF to_regclass(name) IS NOT NULL THEN
        -- The first look takes no lock, and marks the dead index entries so that the second is quick.
        EXECUTE format('SELECT min(meter_id) IS NOT NULL FROM %I', name) INTO used;
        IF NOT used THEN
            SET LOCAL lock_timeout = '500ms';
            LOCK TABLE reading;
            EXECUTE format('SELECT min(meter_id) IS NOT NULL FROM %I', name) INTO used;
            IF NOT used THEN
                EXECUTE format('DROP TABLE %I', name);
            END IF;
        END IF;
    END IF;
END
$$;

-- Closed hours, compacted into columns (see BlockFormat). The data is compressed already.
CREATE TABLE reading_block (
    meter_id   bigint      NOT NULL REFERENCES meter ON DELETE CASCADE,
    hour       timestamptz NOT NULL,
    written_at timestamptz NOT NULL,
    data       bytea       NOT NULL,
    PRIMARY KEY (meter_id, hour)
);
ALTER TABLE reading_block ALTER data SET STORAGE EXTERNAL;

-- Whole hours whose raw readings have expired. What was derived from them is final.
CREATE TABLE expired_span (
    meter_id bigint      NOT NULL REFERENCES meter ON DELETE CASCADE,
    start    timestamptz NOT NULL,
    until    timestamptz NOT NULL,
    PRIMARY KEY (meter_id, start)
);

-- One row. Null keeps raw readings for ever.
CREATE TABLE retention (
    only_row boolean PRIMARY KEY DEFAULT true CHECK (only_row),
    raw_days integer
);
INSERT INTO retention (raw_days) VALUES (400);

-- Hourly sizes of the last week, from which growth is projected.
CREATE TABLE disk_sample (
    time          timestamptz PRIMARY KEY,
    block_bytes   bigint NOT NULL,
    lasting_bytes bigint NOT NULL
);

-- A duty derives something from readings. It has seen all before its mark, but for its stale spans (see Backlog).
CREATE TABLE duty (
    name text PRIMARY KEY,
    mark timestamptz NOT NULL DEFAULT '1970-01-01T00:00:00Z'
);
INSERT INTO duty (name) VALUES ('rollup');

CREATE TABLE stale_span (
    id       bigint GENERATED ALWAYS AS IDENTITY,
    meter_id bigint      NOT NULL,
    duty     text        NOT NULL,
    first    timestamptz NOT NULL,
    last     timestamptz NOT NULL,
    PRIMARY KEY (meter_id, duty, id)
);

-- One row per quarter-hour and family of quantities (voltage, power, ...), with an array element per quantity.
-- Where all samples were equal, the minimum and the maximum are left out.
CREATE TABLE rollup (
    meter_id     bigint      NOT NULL REFERENCES meter ON DELETE CASCADE,
    start        timestamptz NOT NULL,
    family       text        NOT NULL,
    quantity_ids integer[]   NOT NULL,
    samples      integer[]   NOT NULL,
    totals       numeric[]   NOT NULL,
    minima       numeric[]   NOT NULL,
    maxima       numeric[]   NOT NULL,
    PRIMARY KEY (meter_id, start, family)
);

CREATE VIEW quarter_hour_value AS
SELECT r.meter_id, r.start, q.name AS quantity, q.unit, v.samples,
       coalesce(v.minimum, trim_scale(v.total / v.samples)) AS minimum,
       trim_scale(v.total / v.samples)                      AS mean,
       coalesce(v.maximum, trim_scale(v.total / v.samples)) AS maximum
FROM rollup r
CROSS JOIN unnest(r.quantity_ids, r.samples, r.totals, r.minima, r.maxima) AS v (quantity_id, samples, total, minimum, maximum)
JOIN quantity q ON q.id = v.quantity_id AND r.family = split_part(q.name, '.', 1);

-- The newest value of each quantity among the readings that have been rolled up.
CREATE TABLE latest_value (
    meter_id    bigint      NOT NULL REFERENCES meter ON DELETE CASCADE,
    quantity_id integer     NOT NULL REFERENCES quantity,
    time        timestamptz NOT NULL,
    value       numeric     NOT NULL,
    PRIMARY KEY (meter_id, quantity_id)
) WITH (fillfactor = 50);
