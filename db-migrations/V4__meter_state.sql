-- A polled meter's health. A row is written when it changes, not at each poll.
CREATE TABLE meter_state (
    meter_id   bigint PRIMARY KEY REFERENCES meter ON DELETE CASCADE,
    status     text  NOT NULL CHECK (status IN ('PENDING', 'ONLINE', 'OFFLINE')),
    since      timestamptz,
    last_error jsonb,
    device     json  NOT NULL, -- Unlike jsonb, json keeps the profile's order of keys.
    warnings   jsonb NOT NULL
);
