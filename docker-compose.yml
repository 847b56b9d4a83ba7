# docker compose up --build --detach --scale worker=2
#
# As it stands, this serves http://127.0.0.1:8000 to this machine alone. Put any DEPOTPLAN_*
# setting in a file named .env beside this one. See docs/deployment.md.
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

# What stands under `environment` outranks .env, so each of these gives way to it by name.
x-storage: &storage
  DEPOTPLAN_DATABASE_URL: ${DEPOTPLAN_DATABASE_URL:-postgresql://depotplan@postgres:5432/depotplan}
  DEPOTPLAN_BROKER_URL: ${DEPOTPLAN_BROKER_URL:-redis://redis:6379/0}
  DEPOTPLAN_OSRM_URL: ${DEPOTPLAN_OSRM_URL:-}
  # Apart from the URL, so that any character may be in it.
  PGPASSWORD: ${PGPASSWORD:-${POSTGRES_PASSWORD:-depotplan}}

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
      # Inside the container, where the published port arrives. `ports` has the host's side.
      DEPOTPLAN_HOST: 0.0.0.0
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
    environment:
      <<: *storage
      DEPOTPLAN_CACHE_DIR: /var/cache/depotplan # the volume, whatever folder .env has for the host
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
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:-depotplan}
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

  # Only with `--profile roads`. See docs/roads.md.
  osrm:
    image: &osrm ghcr.io/project-osrm/osrm-backend:v6.0.0
    profiles: [roads]
    # At INFO it would log every customer's coordinates.
    command: osrm-routed --algorithm ch --max-table-size 200 --verbosity WARNING /data/map.osrm
    restart: unless-stopped
    logging: *logging
    networks: [storage]
    depends_on:
      osrm-prepare:
        condition: service_completed_successfully
    volumes:
      - roads:/data:ro

  osrm-prepare:
    image: *osrm
    profiles: [roads]
    command:
      - sh
      - -ec
      - |
        cd /data
        sum=$$(cksum < /map.osm.pbf)
        if [ "$$(cat built 2>/dev/null)" = "$$sum" ]; then exit; fi
        rm -f built map.*
        ln -s /map.osm.pbf map.osm.pbf
        osrm-extract -p /opt/car.lua map.osm.pbf
        osrm-contract map.osrm
        echo "$$sum" > built
    logging: *logging
    network_mode: none
    volumes:
      - roads:/data
      - type: bind
        source: ${DEPOTPLAN_OSM_FILE:-./map.osm.pbf}
        target: /map.osm.pbf
        read_only: true
        bind:
          create_host_path: false

networks:
  storage:
    internal: true

volumes:
  database:
  kernels:
  queue:
  roads:
