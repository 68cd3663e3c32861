CREATE TABLE tariff (
    id       bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    name     text  NOT NULL UNIQUE,
    currency text  NOT NULL,
    -- As the API writes a tariff's "versions".
    versions jsonb NOT NULL
);

-- A row holds from its local date until the meter's next. Without a date it has always held; without a tariff it ends one.
CREATE TABLE meter_tariff (
    meter_id   bigint NOT NULL REFERENCES meter ON DELETE CASCADE,
    valid_from date,
    tariff_id  bigint REFERENCES tariff,
    UNIQUE NULLS NOT DISTINCT (meter_id, valid_from)
);
CREATE INDEX ON meter_tariff (tariff_id);

-- What a meter's contracted power was before a local date, if it had one. From the last row on it is the meter's own.
CREATE TABLE earlier_contract_power (
    meter_id         bigint NOT NULL REFERENCES meter ON DELETE CASCADE,
    valid_to         date   NOT NULL,
    contract_power_w numeric,
    PRIMARY KEY (meter_id, valid_to)
);

CREATE TABLE price_series (
    id       bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    name     text NOT NULL UNIQUE,
    currency text NOT NULL,
    step     text NOT NULL
);

-- Per kWh, for the quarter-hour from "start". An hour's price is four rows.
CREATE TABLE price (
    series_id bigint      NOT NULL REFERENCES price_series ON DELETE CASCADE,
    start     timestamptz NOT NULL,
    price     numeric     NOT NULL,
    PRIMARY KEY (series_id, start)
);

-- Nothing in a row changes but its withdrawal.
CREATE TABLE issued_bill (
    id           bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    meter_id     bigint      NOT NULL REFERENCES meter ON DELETE CASCADE,
    days         daterange   NOT NULL CHECK (NOT isempty(days)),
    reference    text,
    issued_at    timestamptz NOT NULL,
    issued_by    text        NOT NULL,
    withdrawn_at timestamptz,
    withdrawn_by text,
    bill         jsonb       NOT NULL,
    split        jsonb,
    CHECK (num_nonnulls(withdrawn_at, withdrawn_by) IN (0, 2))
);
CREATE INDEX ON issued_bill (meter_id);
