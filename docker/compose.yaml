# From the project's root, after bin/wattledger build: DB_PASSWORD=… docker compose -f docker/compose.yaml up
name: wattledger

services:
  wattledger:
    build:
      context: ..
      dockerfile: docker/Dockerfile
    environment:
      WATTLEDGER_DB_URL: jdbc:postgresql://database/wattledger
      WATTLEDGER_DB_USER: wattledger
      WATTLEDGER_DB_PASSWORD: ${DB_PASSWORD:?Set DB_PASSWORD to a password for PostgreSQL}
    ports:
      - 127.0.0.1:8080:8080
    # For a serial bus, add its adapter: devices: [/dev/ttyUSB0]
    volumes:
      - spool:/var/lib/wattledger
    depends_on:
      database:
        condition: service_healthy
    stop_grace_period: 60s
    restart: unless-stopped

  database:
    image: postgres:17
    environment:
      POSTGRES_USER: wattledger
      POSTGRES_PASSWORD: ${DB_PASSWORD}
    volumes:
      - database:/var/lib/postgresql/data
    healthcheck:
      test: [CMD, pg_isready, --host=127.0.0.1, --username=wattledger]
      interval: 5s
    restart: unless-stopped

volumes:
  spool:
  database:
