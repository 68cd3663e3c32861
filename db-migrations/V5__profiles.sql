-- Users' own meter profiles. The built-in ones are part of the program.
CREATE TABLE profile (
    id   text PRIMARY KEY,
    yaml text NOT NULL
);
