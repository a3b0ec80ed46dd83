# POSTGRES_PASSWORD has no default. It goes into a URL, so use letters and digits:
#   echo "POSTGRES_PASSWORD=$(openssl rand -hex 24)" > .env
name: arplab

x-arplab: &arplab
  build: .
  init: true
  restart: unless-stopped
  environment:
    DATABASE_URL: postgresql://arplab:${POSTGRES_PASSWORD:?Set it in .env}@postgres:5432/arplab
    ARPLAB_PUBLIC_URL: ${ARPLAB_PUBLIC_URL:-}

services:
  postgres:
    image: postgres:18
    user: postgres
    restart: unless-stopped
    command: ["postgres", "-c", "max_connections=300"]
    shm_size: 256mb
    environment:
      POSTGRES_USER: arplab
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?Set it in .env}
    volumes:
      - database:/var/lib/postgresql
    healthcheck:
      # Over TCP, because the image's first, temporary server answers on the socket only.
      test: ["CMD", "pg_isready", "--host", "127.0.0.1", "--username", "arplab"]
      interval: 5s
      retries: 20

  server:
    <<: *arplab
    command: ["serve", "--host", "0.0.0.0", "--workers", "0"]
    ports:
      - ${ARPLAB_BIND:-127.0.0.1}:4000:4000
    volumes:
      - downloads:/home/node/cache
    depends_on:
      postgres:
        condition: service_healthy
    healthcheck:
      test: ["CMD", "node", "-e", "fetch('http://127.0.0.1:4000/healthz').then((r) => process.exit(+!r.ok))"]
      interval: 10s
      start_period: 30s

  worker:
    <<: *arplab
    command: ["worker"]
    # The server sets the version that workers must have, so it goes first.
    depends_on:
      server:
        condition: service_healthy
    healthcheck:
      test: ["CMD", "arplab", "worker", "--check"]
      interval: 30s
      start_period: 30s

volumes:
  database:
  downloads:
