# docker compose up --build --detach --scale worker=2
#
# As it stands, this serves http://127.0.0.1:8000 to this machine alone. Put any DEPOTPLAN_*
# setting in a file named .env beside this one. See docs/operations.md.
name: depotplan

x-depotplan: &depotplan
  build: .
  init: true
  restart: unless-stopped
  stop_grace_period: 30s
  cap_drop: [ALL]
  security_opt: ["no-new-privileges:true"]
  networks: [default, storage]
  env_file:
    - path: .env
      required: false
  logging: &logging
    driver: local # rotates, so that logs cannot fill the disk

x-storage: &storage
  DEPOTPLAN_DATABASE_URL: postgresql://depotplan@postgres:5432/depotplan
  DEPOTPLAN_BROKER_URL: redis://redis:6379/0
  # Apart from the URL, so that any character may be in it.
  PGPASSWORD: &password ${POSTGRES_PASSWORD:-depotplan}

x-after-migration: &after-migration
  migrate:
    condition: service_completed_successfully
  redis:
    condition: service_healthy

services:
  api:
    <<: *depotplan
    command: [serve, --no-worker]
    depends_on: *after-migration
    environment:
      <<: *storage
      DEPOTPLAN_PORT: "8000"
      DEPOTPLAN_API_KEYS: ${DEPOTPLAN_API_KEYS:-}
      # Without keys, the API refuses to start unless this is a loopback address.
      DEPOTPLAN_PUBLISHED_ON: ${DEPOTPLAN_PUBLISHED_ON:-127.0.0.1}
    ports:
      - ${DEPOTPLAN_PUBLISHED_ON:-127.0.0.1}:${DEPOTPLAN_PORT:-8000}:8000

  worker:
    <<: *depotplan
    command: [worker]
    depends_on: *after-migration
    environment: *storage
    volumes:
      - kernels:/var/cache/depotplan
    healthcheck:
      disable: true # the image's check is the API's

  migrate:
    <<: *depotplan
    command: [migrate]
    restart: "no"
    depends_on:
      postgres:
        condition: service_healthy
    environment: *storage
    healthcheck:
      disable: true

  postgres:
    image: postgres:17-bookworm
    restart: unless-stopped
    logging: *logging
    networks: [storage]
    environment:
      POSTGRES_USER: depotplan
      POSTGRES_PASSWORD: *password
      POSTGRES_DB: depotplan
    volumes:
      - database:/var/lib/postgresql/data
    healthcheck:
      # Over TCP: on its first start, the image runs a temporary server on the socket alone.
      test: [CMD, pg_isready, --host, 127.0.0.1, --port, "5432", --username, depotplan]
      interval: 2s
      timeout: 5s
      retries: 60

  redis:
    image: redis:7.2-bookworm
    command: [redis-server, --appendonly, "yes", --save, ""]
    restart: unless-stopped
    logging: *logging
    networks: [storage]
    volumes:
      - queue:/data
    healthcheck:
      test: [CMD, redis-cli, -e, -p, "6379", ping]
      interval: 2s
      timeout: 5s
      retries: 60

networks:
  storage:
    internal: true

volumes:
  database:
  kernels:
  queue:
