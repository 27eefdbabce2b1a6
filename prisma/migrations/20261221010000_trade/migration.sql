CREATE TABLE "variants" (
    "product_id" BIGINT NOT NULL,
    "id" BIGINT NOT NULL,
    "sku" TEXT,
    CONSTRAINT "variants_pkey" PRIMARY KEY ("product_id", "id")
);
INSERT INTO "variants"
SELECT "products"."id", ("variant" ->> 'id')::bigint, "variant" ->> 'sku'
FROM "products", json_array_elements("body" -> 'variants') AS "variant";
CREATE INDEX "variants_id_idx" ON "variants" ("id");

CREATE TABLE "audit_log" (
    "id" BIGSERIAL NOT NULL,
    "at" TIMESTAMPTZ(3) NOT NULL,
    "actor" TEXT NOT NULL,
    "action" TEXT NOT NULL,
    "kind" TEXT NOT NULL,
    "resource_id" TEXT NOT NULL,
    "before" JSON,
    "after" JSON,
    CONSTRAINT "audit_log_pkey" PRIMARY KEY ("id")
);
CREATE INDEX "audit_log_kind_resource_id_idx" ON "audit_log" ("kind", "resource_id");
