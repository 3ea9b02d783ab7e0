# From the project's root: docker compose --file deploy/compose.yaml --env-file .env up --detach
services:
  bot:
    build:
      context: ..
      dockerfile: deploy/Dockerfile
    env_file: ../.env
    environment:
      POLISBOT_BOT_TOKEN: ${POLISBOT_BOT_TOKEN:?the sandbox does not run in a container}
      POLISBOT_DATABASE_URL: postgresql://polisbot:${POSTGRES_PASSWORD:?add it to .env}@postgres/polisbot
      POLISBOT_DATA_DIR: /var/lib/polisbot/data
      POLISBOT_HTTP_HOST: 0.0.0.0
      POLISBOT_HTTP_PORT: "8080"
    ports:
      - 127.0.0.1:8080:8080
    volumes:
      - documents:/var/lib/polisbot
      # Your tariff book, with POLISBOT_BOOK=/book in .env:
      # - ../book:/book:ro
    depends_on:
      postgres:
        condition: service_healthy
    init: true
    restart: unless-stopped
    stop_grace_period: 30s
    cap_drop: [ALL]
    security_opt: ["no-new-privileges:true"]

  postgres:
    image: postgres:18
    environment:
      POSTGRES_USER: polisbot
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?add it to .env}
    volumes:
      - database:/var/lib/postgresql
    healthcheck:
      test: [CMD, pg_isready, --host=127.0.0.1, --username=polisbot]
      interval: 5s
      retries: 12
    restart: unless-stopped

volumes:
  database:
  documents:
