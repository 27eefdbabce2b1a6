# Takes three secrets from the environment or from a .env file. See docs/running.md.
services:
  planogram:
    build: .
    init: true
    restart: unless-stopped
    ports:
      - 127.0.0.1:4400:4400
    environment:
      PLANOGRAM_ADMIN_KEY: ${PLANOGRAM_ADMIN_KEY:?choose an admin key}
      DATABASE_URL: postgresql://planogram:${POSTGRES_PASSWORD:?choose a password of letters and digits}@postgres:5432/planogram
      TYPESENSE_URL: http://typesense:8108
      TYPESENSE_API_KEY: ${TYPESENSE_API_KEY:?choose a Typesense key}
    depends_on:
      postgres:
        condition: service_healthy
      typesense:
        condition: service_started

  postgres:
    image: postgres:17
    restart: unless-stopped
    environment:
      POSTGRES_USER: planogram
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?}
    volumes:
      - postgres:/var/lib/postgresql/data
    healthcheck:
      test: pg_isready --host 127.0.0.1 --username planogram
      interval: 2s
      retries: 30

  typesense:
    image: typesense/typesense:29.0
    restart: unless-stopped
    environment:
      TYPESENSE_API_KEY: ${TYPESENSE_API_KEY:?}
      TYPESENSE_DATA_DIR: /data
    volumes:
      - typesense:/data

volumes:
  postgres:
  typesense:
