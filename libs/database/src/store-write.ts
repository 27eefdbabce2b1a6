import type { ProductRecord } from '@planogram/catalog';
import type { Configuration, ResourceChange } from '@planogram/configuration';
import type { Queries } from './database.js';
import { ProductRows } from './product-rows.js';

/** The products whose listings a change touches. */
export type Affected = readonly number[] | 'all';

/** One transaction on the store, under one revision. No other write runs beside it. */
export class StoreWrite {
  readonly products: ProductRows;
  private readonly productIds = new Set<number>();
  private sweep = false;

  constructor(
    readonly queries: Queries,
    readonly revision: number,
    readonly indexedRevision: number,
    /** In milliseconds. */
    readonly now: number,
    /** With this write's own changes so far. */
    public configuration: Configuration,
  ) {
    this.products = new ProductRows(queries);
  }

  async saveResources(changes: readonly ResourceChange[]): Promise<void> {
    if (changes.length === 0) return;
    const bodies = changes.map(({ body }) => JSON.stringify(body));
    await this.queries.$executeRaw`
      INSERT INTO resources (kind, id, body, indexed_since, revision)
      SELECT kind, id, nullif(body, 'null')::json, since, ${this.revision}
      FROM unnest(${changes.map(({ kind }) => kind)}::text[], ${changes.map(({ id }) => id)}::text[], ${bodies}::text[],
                  ${changes.map(({ indexedSince }) => indexedSince)}::bigint[]) AS given (kind, id, body, since)
      ON CONFLICT (kind, id) DO UPDATE
      SET body = excluded.body, indexed_since = excluded.indexed_since, revision = excluded.revision`;
    this.configuration = this.configuration.with(changes);
  }

  async saveProducts(records: readonly ProductRecord[]): Promise<void> {
    if (records.length) await this.products.save(records, this.revision);
    this.reindex(records.map(({ product }) => product.id));
  }

  async deleteProducts(ids: readonly number[]): Promise<void> {
    if (ids.length) await this.products.delete(ids, this.revision);
    this.reindex(ids);
  }

  reindex(affected: Affected): void {
    if (affected === 'all') this.sweep = true;
    else for (const id of affected) this.productIds.add(id);
  }

  /** Leaves the indexer its work, in the same transaction as the changes that caused it. */
  async fillOutbox(): Promise<void> {
    const { revision, sweep } = this;
    if (!sweep && this.productIds.size === 0) return;
    const productIds = sweep ? [] : [...this.productIds].map(String);
    await this.queries.$executeRaw`
      INSERT INTO outbox (revision, product_ids, sweep) VALUES (${revision}, ${productIds}::bigint[], ${sweep})`;
  }
}
