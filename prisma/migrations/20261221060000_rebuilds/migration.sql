ALTER TABLE "search_index"
    ADD COLUMN "stem" TEXT,
    ADD COLUMN "rebuilds_asked" INTEGER NOT NULL DEFAULT 0,
    ADD COLUMN "rebuilds_done" INTEGER NOT NULL DEFAULT 0,
    ADD COLUMN "next_name" TEXT,
    ADD COLUMN "next_swept_to" BIGINT NOT NULL DEFAULT -1,
    ADD COLUMN "retired_name" TEXT,
    ADD COLUMN "retired_at" TIMESTAMPTZ(3);
UPDATE "search_index" SET "stem" = "name";
ALTER TABLE "search_index" ALTER COLUMN "stem" SET NOT NULL;

CREATE TABLE "index_rejections" (
    "product_id" BIGINT NOT NULL,
    "revision" BIGINT NOT NULL,
    "message" TEXT NOT NULL,

    CONSTRAINT "index_rejections_pkey" PRIMARY KEY ("product_id")
);
