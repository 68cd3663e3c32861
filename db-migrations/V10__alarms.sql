CREATE TABLE channel (
    id         bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    name       text   NOT NULL UNIQUE,
    type       text   NOT NULL,
    language   text   NOT NULL,
    url        text,
    secret     text,
    recipients text[] NOT NULL
);

CREATE TABLE mail_server (
    only_row   boolean PRIMARY KEY DEFAULT true CHECK (only_row),
    host       text    NOT NULL,
    port       integer NOT NULL,
    security   text    NOT NULL,
    username   text,
    password   text,
    sender     text    NOT NULL,
    public_url text
);

-- Each save takes a new revision, by which every node sees that its rules are out of date.
CREATE SEQUENCE alarm_rule_revision;

CREATE TABLE alarm_rule (
    id               bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    revision         bigint  NOT NULL DEFAULT nextval('alarm_rule_revision'),
    name             text    NOT NULL,
    site_id          bigint REFERENCES site ON DELETE CASCADE,
    meter_id         bigint REFERENCES meter ON DELETE CASCADE,
    condition        text    NOT NULL,
    quantity         text,
    threshold        numeric,
    low              numeric,
    high             numeric,
    hysteresis       numeric,
    period           text,
    demand_window    text,
    delay_seconds    integer NOT NULL,
    severity         text    NOT NULL,
    schedule         jsonb   NOT NULL,
    remind_seconds   integer,
    escalate_seconds integer,
    enabled          boolean NOT NULL,
    preset           boolean NOT NULL,
    CHECK (num_nonnulls(site_id, meter_id) = 1)
);

CREATE TABLE alarm_rule_channel (
    rule_id    bigint  NOT NULL REFERENCES alarm_rule ON DELETE CASCADE,
    escalation boolean NOT NULL,
    channel_id bigint  NOT NULL REFERENCES channel,
    PRIMARY KEY (rule_id, escalation, channel_id)
);

-- The sites that have been given the preset rules, so that deleted ones stay deleted.
CREATE TABLE alarm_preset_site (
    site_id bigint PRIMARY KEY REFERENCES site ON DELETE CASCADE
);

-- An alarm keeps what its rule said at the time. "watch" names what raised it, and "problem" what is wrong.
CREATE TABLE alarm (
    id              bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    watch           text        NOT NULL,
    problem         text        NOT NULL,
    rule_id         bigint REFERENCES alarm_rule ON DELETE SET NULL,
    site_id         bigint      NOT NULL REFERENCES site ON DELETE CASCADE,
    meter_id        bigint REFERENCES meter ON DELETE CASCADE,
    bus_id          bigint REFERENCES bus ON DELETE SET NULL,
    name            text        NOT NULL,
    source          text        NOT NULL,
    condition       text        NOT NULL,
    severity        text        NOT NULL,
    quantity        text,
    unit            text        NOT NULL,
    value           numeric,
    low             numeric,
    high            numeric,
    description     jsonb       NOT NULL,
    raised_at       timestamptz NOT NULL,
    ends_at         timestamptz,
    cleared_at      timestamptz,
    withdrawn       boolean     NOT NULL DEFAULT false,
    acknowledged_at timestamptz,
    acknowledged_by text,
    note            text,
    channel_ids     bigint[]    NOT NULL,
    told            text        NOT NULL DEFAULT 'NOTHING' CHECK (told IN ('NOTHING', 'RAISED', 'ALL')),
    told_at         timestamptz,
    reminded_at     timestamptz,
    escalated_at    timestamptz,
    UNIQUE (problem, raised_at)
);
-- One problem has one active alarm, however many nodes see it.
CREATE UNIQUE INDEX ON alarm (problem) WHERE cleared_at IS NULL;
CREATE INDEX ON alarm (told) WHERE told <> 'ALL';
CREATE INDEX ON alarm (site_id, id);
CREATE INDEX ON alarm (meter_id, id);
CREATE INDEX ON alarm (bus_id) WHERE bus_id IS NOT NULL;
CREATE INDEX ON alarm (rule_id, id);

CREATE TABLE alarm_shelf (
    problem       text PRIMARY KEY,
    shelved_until timestamptz NOT NULL,
    shelved_by    text        NOT NULL
);

-- The outbox, and the log of deliveries. An occasion is told to a channel once, however many nodes want to tell it.
CREATE TABLE notice (
    id              bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    event_id        uuid        NOT NULL,
    channel_id      bigint      NOT NULL REFERENCES channel ON DELETE CASCADE,
    occasion        text        NOT NULL,
    event           text        NOT NULL,
    alarm_id        bigint REFERENCES alarm ON DELETE CASCADE,
    subject         text        NOT NULL,
    text            text        NOT NULL,
    json            text        NOT NULL,
    state           text        NOT NULL DEFAULT 'PENDING' CHECK (state IN ('PENDING', 'DELIVERED', 'FAILED')),
    attempts        integer     NOT NULL DEFAULT 0,
    created_at      timestamptz NOT NULL,
    give_up_at      timestamptz NOT NULL,
    next_attempt_at timestamptz,
    last_attempt_at timestamptz,
    reached         text[]      NOT NULL DEFAULT '{}', -- the recipients who have the mail already
    error           jsonb,
    UNIQUE (channel_id, occasion)
);
CREATE INDEX ON notice (channel_id, next_attempt_at) WHERE state = 'PENDING';
CREATE INDEX ON notice (alarm_id);

-- A meter without a row has the limits of EN 50160 for 230 V and 50 Hz.
CREATE TABLE quality_limits (
    meter_id                  bigint PRIMARY KEY REFERENCES meter ON DELETE CASCADE,
    nominal_voltage           numeric NOT NULL,
    voltage_percent           numeric NOT NULL,
    voltage_over_percent      numeric NOT NULL,
    voltage_under_percent     numeric NOT NULL,
    nominal_frequency         numeric NOT NULL,
    frequency_percent         numeric NOT NULL,
    frequency_over_percent    numeric NOT NULL,
    frequency_under_percent   numeric NOT NULL,
    unbalance_percent         numeric NOT NULL,
    thd_percent               numeric NOT NULL
);
