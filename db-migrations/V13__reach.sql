-- What a limited account reaches.
CREATE TABLE account_site (
    account_id bigint NOT NULL REFERENCES account ON DELETE CASCADE,
    site_id    bigint NOT NULL REFERENCES site ON DELETE CASCADE,
    PRIMARY KEY (account_id, site_id)
);

CREATE TABLE account_meter (
    account_id bigint NOT NULL REFERENCES account ON DELETE CASCADE,
    meter_id   bigint NOT NULL REFERENCES meter ON DELETE CASCADE,
    PRIMARY KEY (account_id, meter_id)
);
