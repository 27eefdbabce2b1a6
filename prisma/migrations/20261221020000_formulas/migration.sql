ALTER TABLE "products" ADD COLUMN "written_at" TIMESTAMPTZ(3);
UPDATE "products" SET "written_at" = "first_seen_at";
ALTER TABLE "products" ALTER COLUMN "written_at" SET NOT NULL;

CREATE TABLE "formula_failures" (
    "product_id" BIGINT NOT NULL,
    "code" TEXT NOT NULL,
    "message" TEXT NOT NULL,
    CONSTRAINT "formula_failures_pkey" PRIMARY KEY ("product_id", "code")
);
