CREATE TABLE "store" (
    "id" INTEGER NOT NULL,
    "revision" BIGINT NOT NULL,
    CONSTRAINT "store_pkey" PRIMARY KEY ("id")
);
INSERT INTO "store" VALUES (1, 0);

CREATE TABLE "resources" (
    "kind" TEXT NOT NULL,
    "id" TEXT NOT NULL,
    "body" JSON,
    "revision" BIGINT NOT NULL,
    "indexed_since" BIGINT NOT NULL,
    CONSTRAINT "resources_pkey" PRIMARY KEY ("kind", "id")
);
CREATE INDEX "resources_revision_idx" ON "resources" ("revision");

CREATE TABLE "products" (
    "id" BIGINT NOT NULL,
    "handle" TEXT,
    "body" JSON,
    "revision" BIGINT NOT NULL,
    "first_seen_at" TIMESTAMPTZ(3) NOT NULL,
    CONSTRAINT "products_pkey" PRIMARY KEY ("id")
);
CREATE UNIQUE INDEX "products_handle_key" ON "products" ("handle");
CREATE INDEX "products_revision_idx" ON "products" ("revision");

CREATE TABLE "outbox" (
    "revision" BIGINT NOT NULL,
    "product_ids" BIGINT[],
    "sweep" BOOLEAN NOT NULL,
    "swept_to" BIGINT,
    CONSTRAINT "outbox_pkey" PRIMARY KEY ("revision")
);

CREATE TABLE "search_index" (
    "id" INTEGER NOT NULL,
    "name" TEXT NOT NULL,
    "engine" TEXT NOT NULL,
    "whole_since" BIGINT NOT NULL,
    "version" BIGINT NOT NULL,
    CONSTRAINT "search_index_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "index_words" (
    "index" TEXT NOT NULL,
    "topic" TEXT NOT NULL,
    "key" TEXT NOT NULL,
    "text" TEXT NOT NULL,
    "position" BIGSERIAL NOT NULL,
    CONSTRAINT "index_words_pkey" PRIMARY KEY ("index", "topic", "key")
);
CREATE INDEX "index_words_index_topic_position_idx" ON "index_words" ("index", "topic", "position");

CREATE TABLE "indexed_products" (
    "index" TEXT NOT NULL,
    "product_id" BIGINT NOT NULL,
    "documents" JSON NOT NULL,
    CONSTRAINT "indexed_products_pkey" PRIMARY KEY ("index", "product_id")
);
