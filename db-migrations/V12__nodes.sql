-- Every server that has run on this database. Whether one runs now is told by an advisory lock, not by its row.
CREATE TABLE node (
    id          integer GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    name        text        NOT NULL UNIQUE,
    host        text        NOT NULL,
    application text, -- The application_name of its connections. Null once it has stopped in good order.
    started_at  timestamptz NOT NULL,
    seen_at     timestamptz NOT NULL
);

-- Any role may LISTEN and NOTIFY, so the nodes' channel has a name that only a reader of this table knows.
CREATE TABLE node_channel (
    only_row boolean PRIMARY KEY DEFAULT true CHECK (only_row),
    name     text NOT NULL
);
INSERT INTO node_channel (name) VALUES (gen_random_uuid());
