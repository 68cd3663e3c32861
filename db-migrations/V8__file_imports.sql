-- A file that changed a meter's history. Its id is the source of its intervals in imported_energy.
CREATE TABLE file_import (
    id           bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    meter_id     bigint      NOT NULL REFERENCES meter ON DELETE CASCADE,
    file_name    text,
    username     text        NOT NULL,
    created_at   timestamptz NOT NULL,
    undone_at    timestamptz,
    rows         bigint      NOT NULL,
    first        timestamptz NOT NULL,
    last         timestamptz NOT NULL,
    quantities   text[]      NOT NULL,
    has_readings boolean     NOT NULL,
    -- SHA-256 of the values as they were read, however the file spelt them.
    fingerprint  bytea       NOT NULL
);
CREATE INDEX ON file_import (meter_id, id);

-- The readings that an import wrote, and what stood there before (null for nothing), until it is undone.
CREATE TABLE imported_readings (
    import_id bigint    NOT NULL REFERENCES file_import ON DELETE CASCADE,
    part      integer   NOT NULL,
    quantity  text      NOT NULL,
    millis    bigint[]  NOT NULL,
    written   numeric[] NOT NULL,
    replaced  numeric[] NOT NULL,
    PRIMARY KEY (import_id, part)
);
