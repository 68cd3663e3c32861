CREATE TABLE report_schedule (
    id          bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    site_id     bigint  NOT NULL REFERENCES site ON DELETE CASCADE,
    recipients  text[]  NOT NULL,
    day         integer NOT NULL,
    language    text    NOT NULL,
    enabled     boolean NOT NULL,
    -- Earlier months fell due before it was made or last switched on, and are not sent.
    first_month date    NOT NULL
);

-- Reports to send, and the log of those that were. "month" is the first day of the month that one is about.
CREATE TABLE report_mail (
    id              bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    schedule_id     bigint      NOT NULL REFERENCES report_schedule ON DELETE CASCADE,
    month           date        NOT NULL,
    scheduled       boolean     NOT NULL,
    message_id      uuid        NOT NULL DEFAULT gen_random_uuid(),
    recipients      text[]      NOT NULL,
    state           text        NOT NULL DEFAULT 'PENDING' CHECK (state IN ('PENDING', 'DELIVERED', 'FAILED')),
    attempts        integer     NOT NULL DEFAULT 0,
    created_at      timestamptz NOT NULL,
    next_attempt_at timestamptz,
    last_attempt_at timestamptz,
    reached         text[]      NOT NULL DEFAULT '{}', -- the recipients who have the mail already
    error           jsonb
);
CREATE INDEX ON report_mail (schedule_id, id);
-- A schedule sends each month once, however many nodes see that it is due.
CREATE UNIQUE INDEX ON report_mail (schedule_id, month) WHERE scheduled;
