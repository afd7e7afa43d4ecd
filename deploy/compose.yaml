# Settings come from agricert.env beside this file, and POSTGRES_PASSWORD from the environment.
name: agricert

x-agricert: &agricert
  build: {context: .., dockerfile: deploy/Dockerfile}
  image: agricert
  init: true
  restart: unless-stopped
  env_file: agricert.env
  environment:
    AGRICERT_HOME: /data
    AGRICERT_DATABASE_URL: postgresql://agricert@database/agricert
    PGPASSWORD: ${POSTGRES_PASSWORD:?choose a database password}
    # nginx on the host reaches the containers from this network's gateway.
    AGRICERT_TRUSTED_PROXIES: 172.30.0.1
  volumes: [keys:/data]
  depends_on:
    database: {condition: service_healthy}

services:
  database:
    image: postgres:15
    restart: unless-stopped
    environment:
      POSTGRES_USER: agricert
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?choose a database password}
    volumes: [database:/var/lib/postgresql/data]
    healthcheck:
      test: [CMD, pg_isready, --host=127.0.0.1, --username=agricert]
      interval: 5s

  web:
    <<: *agricert
    command: [serve, --host, 0.0.0.0, --no-scheduler]
    deploy: {replicas: 2}
    ports: ["127.0.0.1:8001-8002:8000"]
    healthcheck:
      test: [CMD, python, -c, "import urllib.request as r; r.urlopen('http://127.0.0.1:8000/healthz')"]
      start_period: 30s

  worker:
    <<: *agricert
    command: [worker]

  # Backs up and then verifies the log, every night by Taiwan's time. Copy the backups off this machine.
  nightly:
    <<: *agricert
    command: [nightly, /backups, --at, "02:30", --keep, "30"]
    volumes: [keys:/data, backups:/backups]

networks:
  default:
    ipam:
      config: [{subnet: 172.30.0.0/24, gateway: 172.30.0.1}]

volumes:
  backups:
  database:
  keys:
