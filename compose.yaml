# docker compose up --build --scale worker=4
x-frictionlab: &frictionlab
  build: .
  restart: unless-stopped
  read_only: true
  cap_drop: [ALL]
  depends_on: [redis]
  environment:
    FRICTIONLAB_REDIS_URL: redis://redis:6379/0
    FRICTIONLAB_PASSWORD: ${FRICTIONLAB_PASSWORD:-}
    FRICTIONLAB_PROXIES: ${FRICTIONLAB_PROXIES:-0}

services:
  web:
    <<: *frictionlab
    command: [serve, --host, 0.0.0.0, --workers, "0"]
    ports: ["${FRICTIONLAB_PUBLISH:-127.0.0.1:8050}:8050"]

  worker:
    <<: *frictionlab
    command: [worker]
    healthcheck:
      disable: true # it serves no HTTP, and replaces its own solver process
    deploy:
      replicas: 2

  redis:
    image: redis:7-alpine
    restart: unless-stopped
    # Everything here can be computed again, so nothing is kept on disk.
    command: [redis-server, --save, "", --maxmemory, 512mb, --maxmemory-policy, volatile-lru]
