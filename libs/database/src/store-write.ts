import type { ProductRecord } from '@planogram/catalog';
import {
  lacksPercentiles,
  MOST_MEASURED,
  PERCENTILES,
  readsStock,
  type Configuration,
  type ResourceChange,
} from '@planogram/configuration';
import { isDeepStrictEqual } from 'node:util';
import { AuditLog, type AuditedChange } from './audit-log.js';
import type { Queries } from './database.js';
import type { Cause } from './outbox.js';
import { idArray, jsonRows } from './parameters.js';
import { ProductRows } from './product-rows.js';
import { surveyPercentiles } from './survey.js';
import { VariantRows } from './variant-rows.js';

/** The products whose listings a change touches. */
export type Affected =
  { readonly productIds?: readonly number[]; readonly variantIds?: readonly number[] } | 'all';

// More than this is left as a sweep, which smaller writes can overtake.
const MOST_AT_ONCE = 100;
const CAUSES: readonly Cause[] = ['metrics', 'products', 'configuration'];

/** One transaction on the store, under one revision. No other write runs beside it. */
export class StoreWrite {
  readonly products: ProductRows;
  readonly variants: VariantRows;
  private readonly productIds = new Set<number>();
  private readonly variantIds = new Set<number>();
  private touchesAll = false;
  private hasSavedProducts = false;
  private cause: Cause = 'metrics';
  private readonly earlier: Configuration;

  constructor(
    readonly queries: Queries,
    /** Who is writing, as the audit log names them. */
    readonly actor: string,
    readonly revision: number,
    readonly indexedRevision: number,
    /** In milliseconds. */
    readonly now: number,
    /** With this write's own changes so far. */
    public configuration: Configuration,
  ) {
    this.earlier = configuration;
    this.products = new ProductRows(queries);
    this.variants = new VariantRows(queries);
  }

  async saveResources(changes: readonly ResourceChange[]): Promise<void> {
    if (changes.length === 0) return;
    await this.queries.$executeRaw`
      INSERT INTO resources (kind, id, body, indexed_since, revision)
      SELECT kind, id, CASE WHEN json_typeof(body) <> 'null' THEN body END, since, ${this.revision}
      FROM ROWS FROM (unnest(${changes.map(({ kind }) => kind)}::text[], ${changes.map(({ id }) => id)}::text[],
                             ${changes.map(({ indexedSince }) => indexedSince)}::bigint[]),
                      ${jsonRows(changes.map(({ body }) => body))}) AS given (kind, id, since, body)
      ON CONFLICT (kind, id) DO UPDATE
      SET body = excluded.body, indexed_since = excluded.indexed_since, revision = excluded.revision`;
    this.configuration = this.configuration.with(changes);
  }

  async saveProducts(records: readonly ProductRecord[]): Promise<void> {
    if (records.length === 0) return;
    const products = records.map(({ product }) => product);
    const productIds = products.map(({ id }) => id);
    await this.products.save(records, this.revision);
    this.hasSavedProducts = true;
    await this.variants.replace(productIds, products);
    this.reindex({ productIds }, 'products');
  }

  async deleteProducts(productIds: readonly number[]): Promise<void> {
    if (productIds.length === 0) return;
    await this.products.delete(productIds, this.revision);
    await this.variants.replace(productIds, []);
    this.reindex({ productIds }, 'products');
  }

  audit(changes: readonly AuditedChange[]): Promise<void> {
    return new AuditLog(this.queries).append(this.actor, this.now, changes);
  }

  /** Serves the metrics that a computation has staged. Unless something is derived from them, they are patched in. */
  async swapInMetrics(areDerivedFrom: boolean): Promise<void> {
    const [{ ids }] = await this.queries.$queryRaw<[{ ids: string }]>`
      WITH staged AS (DELETE FROM staged_metrics RETURNING *), saved AS (
        INSERT INTO product_metrics SELECT product_id, metrics, ${this.revision} FROM staged
        ON CONFLICT (product_id) DO UPDATE SET metrics = excluded.metrics, revision = excluded.revision)
      SELECT coalesce(json_agg(product_id), '[]')::text AS ids FROM staged`;
    const cause = areDerivedFrom ? 'products' : 'metrics';
    this.reindex({ productIds: JSON.parse(ids) as number[] }, cause);
    await this.renewPercentiles(cause);
  }

  /** Has orders and events follow products and variants to their real ids, before they are next counted. */
  async noteReplacedIds(realIds: readonly (readonly [derived: number, real: number])[]): Promise<void> {
    if (realIds.length === 0) return;
    const data = realIds.map(([derived, real]) => ({ derivedId: BigInt(derived), realId: BigInt(real) }));
    await this.queries.replacedId.createMany({ data, skipDuplicates: true });
  }

  reindex(affected: Affected, cause: Cause = 'configuration'): void {
    const isAny = affected === 'all' || affected.productIds?.length || affected.variantIds?.length;
    if (isAny && CAUSES.indexOf(cause) > CAUSES.indexOf(this.cause)) this.cause = cause;
    if (affected === 'all') this.touchesAll = true;
    else {
      for (const id of affected.productIds ?? []) this.productIds.add(id);
      for (const id of affected.variantIds ?? []) this.variantIds.add(id);
    }
  }

  /** Leaves the indexer its work, in the same transaction as the changes that caused it. */
  async fillOutbox(): Promise<void> {
    if (readsStock(this.configuration) && !readsStock(this.earlier)) this.reindex('all', 'products');
    if (lacksPercentiles(this.configuration) || (await this.hasOutgrownPercentiles()))
      await this.renewPercentiles('products');
    const { revision, touchesAll, productIds, variantIds, cause } = this;
    const owners = touchesAll || variantIds.size === 0 ? [] : await this.variants.find([...variantIds]);
    for (const { productId } of owners) productIds.add(productId);
    if (!touchesAll && productIds.size === 0) return;
    // A list may name products that do not exist. The indexer passes them sooner than a look-up here would.
    const ids = touchesAll ? [] : [...productIds].sort((left, right) => left - right);
    const isSweep = touchesAll || cause === 'metrics' || ids.length > MOST_AT_ONCE;
    await this.queries.$executeRaw`
      WITH entry AS (
        INSERT INTO outbox (revision, product_ids, sweep, cause) VALUES (${revision}, ${idArray(ids)}, ${isSweep}, ${cause})
        RETURNING revision, product_ids, sweep, cause)
      INSERT INTO index_journal SELECT entry.* FROM entry, search_index WHERE journaled_since IS NOT NULL`;
  }

  /** A new store must not rank by its first few products until metrics are next computed. */
  private async hasOutgrownPercentiles(): Promise<boolean> {
    const measured = this.configuration.body('percentiles', PERCENTILES)?.products ?? 0;
    return this.hasSavedProducts && measured < MOST_MEASURED && (await this.products.count()) > 2 * measured;
  }

  private async renewPercentiles(cause: Cause): Promise<void> {
    const { configuration, products, revision } = this;
    const body = await surveyPercentiles(products, configuration);
    if (isDeepStrictEqual(body, configuration.body('percentiles', PERCENTILES))) return;
    await this.saveResources([{ kind: 'percentiles', id: PERCENTILES, body, revision, indexedSince: 0 }]);
    if (!this.touchesAll) this.reindex({ productIds: await products.idsAfter(-1) }, cause);
  }
}
