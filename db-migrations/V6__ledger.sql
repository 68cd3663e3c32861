INSERT INTO duty (name) VALUES ('ledger');

-- One row per counter and UTC day, with an element per quarter-hour. The view quarter_hour_energy unfolds it.
CREATE TABLE ledger_day (
    meter_id       bigint      NOT NULL REFERENCES meter ON DELETE CASCADE,
    quantity       text        NOT NULL,
    day            timestamptz NOT NULL,
    -- mWh, mvarh or mVAh, as 96 signed big-endian numbers of one width; 0 where nothing is known.
    milli          bytea       NOT NULL,
    -- A letter each: m for measured, l for logged, e for estimated, - for missing.
    qualities      text        NOT NULL,
    -- Null when every value stands for its whole quarter-hour.
    covered_millis integer[],
    -- Whether any value is above 0.
    flowed         boolean     NOT NULL,
    -- The sum of the values, and the time that they stand for.
    total_milli    bigint      NOT NULL,
    known_millis   integer     NOT NULL,
    PRIMARY KEY (meter_id, quantity, day)
);
CREATE INDEX ON ledger_day (meter_id, quantity, day) WHERE flowed;

-- Tells whoever keeps a sum of meters' import what has been booked since (see Revisions).
CREATE TABLE ledger_revision (
    meter_id  bigint PRIMARY KEY REFERENCES meter ON DELETE CASCADE,
    open_from timestamptz NOT NULL,
    settled   uuid        NOT NULL,
    latest    uuid        NOT NULL
);

CREATE VIEW quarter_hour_energy AS
SELECT d.meter_id, d.quantity, d.day + (s.n - 1) * interval '15 minutes' AS start,
       trim_scale((('x' || encode(substr(d.milli, (s.n - 1) * width + 1, width), 'hex'))::bit(64)::bigint
                   >> (64 - 8 * width)) * 0.001) AS energy,
       CASE substr(d.qualities, s.n, 1)
           WHEN 'm' THEN 'measured' WHEN 'l' THEN 'logged' ELSE 'estimated' END AS quality,
       coalesce(d.covered_millis[s.n] / 900000.0, 1)::double precision AS coverage
FROM ledger_day d
CROSS JOIN LATERAL (SELECT length(d.milli) / 96) AS w (width)
CROSS JOIN generate_series(1, 96) AS s (n)
WHERE substr(d.qualities, s.n, 1) <> '-';

-- The few counter and power readings of each quarter-hour that the ledger is booked from (see DigestTable). The last
-- days' rows are read or written every quarter-hour, so they stay uncompressed and in the table's own pages.
CREATE TABLE ledger_digest (
    meter_id bigint      NOT NULL REFERENCES meter ON DELETE CASCADE,
    quantity text        NOT NULL,
    kind     text        NOT NULL CHECK (kind IN ('counts', 'power')),
    day      timestamptz NOT NULL,
    packed   bytea       NOT NULL,
    PRIMARY KEY (meter_id, quantity, kind, day)
) WITH (toast_tuple_target = 8160);

-- The limit that a meter's ledger is booked with, so that a change of it is noticed.
CREATE TABLE ledger_limit (
    meter_id    bigint PRIMARY KEY REFERENCES meter ON DELETE CASCADE,
    max_power_w numeric
);

-- Interval energy from files, up to a thousand intervals a row (see ImportedEnergy).
CREATE TABLE imported_energy (
    id       bigint GENERATED ALWAYS AS IDENTITY,
    meter_id bigint      NOT NULL REFERENCES meter ON DELETE CASCADE,
    quantity text        NOT NULL,
    source   bigint      NOT NULL,
    first    timestamptz NOT NULL,
    until    timestamptz NOT NULL,
    packed   bytea       NOT NULL,
    PRIMARY KEY (meter_id, quantity, id)
);

-- Derived, but for the review. Values are in thousandths of the base unit.
CREATE TABLE counter_event (
    id             bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    meter_id       bigint      NOT NULL REFERENCES meter ON DELETE CASCADE,
    quantity       text        NOT NULL,
    verdict        text        NOT NULL,
    before_time    timestamptz NOT NULL,
    before_milli   bigint      NOT NULL,
    time           timestamptz NOT NULL,
    milli          bigint      NOT NULL,
    affected_from  timestamptz NOT NULL,
    affected_until timestamptz NOT NULL,
    last_stray     timestamptz,
    booked_milli   bigint,
    ruled          boolean     NOT NULL,
    reviewed_by    text
);
CREATE INDEX ON counter_event (meter_id, quantity, affected_until);

-- A user's verdict on the step between two readings.
CREATE TABLE counter_ruling (
    meter_id    bigint      NOT NULL REFERENCES meter ON DELETE CASCADE,
    quantity    text        NOT NULL,
    before_time timestamptz NOT NULL,
    time        timestamptz NOT NULL,
    verdict     text        NOT NULL,
    PRIMARY KEY (meter_id, quantity, time)
);

CREATE TABLE meter_replacement (
    id       bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    meter_id bigint      NOT NULL REFERENCES meter ON DELETE CASCADE,
    time     timestamptz NOT NULL,
    UNIQUE (meter_id, time)
);

CREATE TABLE meter_replacement_reading (
    replacement_id bigint NOT NULL REFERENCES meter_replacement ON DELETE CASCADE,
    quantity       text   NOT NULL,
    closing        numeric,
    opening        numeric,
    PRIMARY KEY (replacement_id, quantity)
);

-- Each serial number that has answered for a meter, in turn.
CREATE TABLE meter_serial (
    id       bigint GENERATED ALWAYS AS IDENTITY,
    meter_id bigint      NOT NULL REFERENCES meter ON DELETE CASCADE,
    since    timestamptz NOT NULL,
    serial   text        NOT NULL,
    PRIMARY KEY (meter_id, id)
);
