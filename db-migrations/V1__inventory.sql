CREATE TABLE site (
    id             bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    name           text NOT NULL UNIQUE,
    time_zone      text NOT NULL,
    currency       text NOT NULL,
    co2_kg_per_kwh numeric
);

CREATE TABLE bus (
    id         bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    site_id    bigint  NOT NULL REFERENCES site,
    name       text    NOT NULL,
    transport  text    NOT NULL,
    host       text,
    port       integer,
    device     text,
    baud       integer,
    data_bits  integer,
    parity     text,
    stop_bits  integer,
    echo       boolean,
    timeout_ms integer NOT NULL,
    enabled    boolean NOT NULL,
    node       text, -- A name and no reference: a bus may be pinned to a node that has yet to start.
    UNIQUE (site_id, name),
    CHECK (num_nonnulls(host, port) = 2 OR num_nonnulls(device, baud, data_bits, parity, stop_bits, echo) = 6)
);

CREATE TABLE meter (
    id               bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    site_id          bigint NOT NULL REFERENCES site,
    name             text   NOT NULL,
    role             text   NOT NULL,
    parent_id        bigint REFERENCES meter CHECK (parent_id <> id),
    bus_id           bigint REFERENCES bus,
    unit_id          integer,
    profile          text,
    poll_seconds     integer,
    options          jsonb,
    contract_power_w numeric,
    max_power_w      numeric,
    archived_at      timestamptz,
    CHECK (num_nonnulls(bus_id, unit_id, profile, poll_seconds, options) IN (0, 5))
);
CREATE UNIQUE INDEX ON meter (site_id, name) WHERE archived_at IS NULL;
CREATE INDEX ON meter (parent_id);
CREATE UNIQUE INDEX ON meter (bus_id, unit_id) WHERE archived_at IS NULL;

-- A virtual meter is the sum of its terms.
CREATE TABLE meter_term (
    virtual_meter_id bigint  NOT NULL REFERENCES meter ON DELETE CASCADE,
    position         integer NOT NULL,
    meter_id         bigint  NOT NULL REFERENCES meter CHECK (meter_id <> virtual_meter_id),
    factor           numeric NOT NULL,
    PRIMARY KEY (virtual_meter_id, position)
);
CREATE INDEX ON meter_term (meter_id);
