-- Views for dashboards. Their names and columns are public: a later release may only add to them.
CREATE VIEW site_info AS
SELECT id AS site_id, name AS site, time_zone, currency, co2_kg_per_kwh
FROM site;

CREATE VIEW meter_info AS
SELECT m.id AS meter_id, m.name AS meter, s.id AS site_id, s.name AS site, s.time_zone,
       replace(lower(m.role), '_', '-') AS role, m.parent_id,
       CASE WHEN m.bus_id IS NOT NULL THEN 'polled'
            WHEN EXISTS (SELECT FROM meter_term WHERE virtual_meter_id = m.id) THEN 'virtual'
            ELSE 'fed' END AS kind,
       m.contract_power_w, m.archived_at
FROM meter m
JOIN site s ON s.id = m.site_id;

CREATE VIEW alarm_history AS
SELECT id AS alarm_id, site_id, meter_id, name, source, lower(severity) AS severity, quantity, value, unit,
       raised_at, cleared_at, acknowledged_at
FROM alarm;

-- The site is no foreign key: deleting it must not widen the choice to every site.
CREATE TABLE mqtt_broker (
    only_row         boolean PRIMARY KEY DEFAULT true CHECK (only_row),
    host             text    NOT NULL,
    port             integer NOT NULL,
    tls              boolean NOT NULL,
    username         text,
    password         text,
    topic_prefix     text    NOT NULL,
    discovery        boolean NOT NULL,
    discovery_prefix text    NOT NULL,
    interval_seconds integer NOT NULL,
    site_id          bigint
);
