-- Records of one of a meter's own logs that share their settings and one setting of its clock.
CREATE TABLE log_series (
    id             bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    meter_id       bigint      NOT NULL REFERENCES meter ON DELETE CASCADE,
    kind           text        NOT NULL CHECK (kind IN ('VALUES', 'COUNTERS')),
    -- The meter's registers, from which full scale follows.
    serial         text        NOT NULL,
    model          integer     NOT NULL,
    wiring         integer     NOT NULL,
    current_scales integer[]   NOT NULL,
    vt_primary     integer     NOT NULL,
    period_seconds integer     NOT NULL,
    codes          integer[]   NOT NULL, -- The manual's code of each parameter in a record.
    offset_seconds bigint      NOT NULL, -- A record's stamp less its time.
    ahead_seconds  bigint,               -- The clock less UTC at seen_at. NULL: the offset is a guess.
    seen_at        timestamptz NOT NULL,
    reached        bigint      NOT NULL, -- The stamp up to which records are stored.
    -- What the live values have shown.
    negatives      text,
    coding         text,
    confirmed      text[]      NOT NULL
);
CREATE INDEX ON log_series (meter_id);

CREATE TABLE log_record (
    meter_id  bigint      NOT NULL REFERENCES meter ON DELETE CASCADE,
    time      timestamptz NOT NULL, -- The end of its period.
    series_id bigint      NOT NULL, -- No foreign key, which would need an index: a series goes only with its meter.
    kind      text        NOT NULL,
    words     bytea       NOT NULL, -- As the meter sent them, without the stamp.
    counts    bigint[],             -- Counters in tenths of their unit, with their wraps; -1 where there is none.
    PRIMARY KEY (meter_id, kind, time)
);
