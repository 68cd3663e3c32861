-- An account has a password, or else belongs to a subject of an OpenID provider.
CREATE TABLE account (
    id            bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    username      text        NOT NULL,
    role          text        NOT NULL,
    password_hash text,
    issuer        text,
    subject       text,
    -- It stands by itself, so that an account whose last site or meter is deleted reaches nothing, and not everything.
    limited       boolean     NOT NULL DEFAULT false,
    created_at    timestamptz NOT NULL,
    UNIQUE (issuer, subject),
    CHECK (num_nonnulls(issuer, subject) = CASE WHEN password_hash IS NULL THEN 2 ELSE 0 END)
);
CREATE UNIQUE INDEX ON account (lower(username));

CREATE TABLE token (
    id           bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    account_id   bigint      NOT NULL REFERENCES account ON DELETE CASCADE,
    name         text        NOT NULL,
    secret_hash  text        NOT NULL UNIQUE,
    created_at   timestamptz NOT NULL,
    expires_at   timestamptz,
    last_used_at timestamptz
);

-- Names rather than references, so that an entry outlives its user and its subject.
CREATE TABLE audit_entry (
    id           bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    time         timestamptz NOT NULL,
    username     text,
    via          text        NOT NULL,
    subject      text        NOT NULL,
    subject_name text        NOT NULL,
    action       text        NOT NULL,
    changes      json        NOT NULL,
    detail       jsonb
);
CREATE INDEX ON audit_entry (subject, id);
CREATE INDEX ON audit_entry (time);

CREATE TABLE job (
    id          bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    kind        text             NOT NULL,
    subject     text             NOT NULL,
    username    text,
    node        text             NOT NULL,
    state       text             NOT NULL,
    progress    double precision NOT NULL,
    result      json,
    error       jsonb,
    created_at  timestamptz      NOT NULL,
    started_at  timestamptz,
    finished_at timestamptz,
    CHECK ((state IN ('DONE', 'FAILED')) = (finished_at IS NOT NULL))
);
CREATE INDEX ON job (subject, id);
CREATE INDEX ON job (subject) WHERE finished_at IS NULL;
