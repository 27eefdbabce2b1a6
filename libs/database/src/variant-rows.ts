import type { Product } from '@planogram/catalog';
import type { Queries } from './database.js';
import { anyId, idArray } from './parameters.js';

/** Leads from a variant's id or SKU to its product. */
export interface VariantRow {
  readonly id: number;
  readonly productId: number;
  readonly sku: string | null;
}

/** A variant of a combined listing, with the child product that it came from. */
export interface ChildVariantRow {
  readonly id: number;
  readonly productId: number;
  readonly childProductId: number;
}

/** Which product has a variant. Price lists name variants alone, and a product's body cannot be searched quickly. */
export class VariantRows {
  constructor(private readonly queries: Queries) {}

  /** A SKU is matched without case and surrounding spaces. */
  find(ids: readonly number[], skus: readonly string[] = []): Promise<VariantRow[]> {
    return this.queries.$queryRaw`
      SELECT id::float8, product_id::float8 AS "productId", sku FROM variants WHERE id = ${anyId(ids)}
      UNION
      SELECT id::float8, product_id::float8, sku FROM variants
      WHERE ${skus.length > 0} AND lower(trim(sku)) IN (SELECT lower(trim(given)) FROM unnest(${skus}::text[]) AS given)`;
  }

  /** Those of every combined listing, ascending. */
  ofChildren(): Promise<ChildVariantRow[]> {
    return this.queries.$queryRaw`
      SELECT id::float8, product_id::float8 AS "productId", child_product_id::float8 AS "childProductId"
      FROM variants WHERE child_product_id IS NOT NULL ORDER BY variants.id`;
  }

  /** Replaces the variants of the products with these ids by those of the products given. */
  async replace(productIds: readonly number[], products: readonly Product[]): Promise<void> {
    const rows = products.flatMap((product) =>
      product.variants.map(({ id, sku = '', child_product_id: child = -1 }) => ({
        product: product.id,
        id,
        sku,
        child,
      })),
    );
    await this.queries.$executeRaw`DELETE FROM variants WHERE product_id = ${anyId(productIds)}`;
    await this.queries.$executeRaw`
      INSERT INTO variants (product_id, id, sku, child_product_id)
      SELECT product, id, nullif(sku, ''), nullif(child, -1)
      FROM unnest(${idArray(rows.map(({ product }) => product))}, ${idArray(rows.map(({ id }) => id))},
                  ${rows.map(({ sku }) => sku)}::text[], ${idArray(rows.map(({ child }) => child))}) AS given (product, id, sku, child)`;
  }
}
