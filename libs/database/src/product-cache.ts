import { isStorableText } from '@planogram/problems';
import { LRUCache } from 'lru-cache';
import type { ChangeFeed } from './change-feed.js';
import type { Database } from './database.js';
import { ProductRows, type ProductRow } from './product-rows.js';

const MOST_CHARACTERS = 64 * 2 ** 20;
const MISSING = { size: 100 } as const;

/** Products by id or handle, never older than this process's snapshot. */
export class ProductCache {
  private readonly byId = new LRUCache<number, ProductRow | typeof MISSING>({
    maxSize: MOST_CHARACTERS,
    sizeCalculation: ({ size }) => size,
  });
  private readonly idOfHandle = new LRUCache<string, number>({ max: 10_000 });
  // Digits are tried as a handle too, so every anchor and link would otherwise cost a query.
  private readonly missingHandles = new LRUCache<string, true>({
    maxSize: 2 ** 20,
    sizeCalculation: (_, handle) => handle.length + 64,
  });
  private readonly rows: ProductRows;
  private invalidations = 0;

  constructor(database: Database, feed: ChangeFeed) {
    this.rows = new ProductRows(database.prisma);
    feed.on('change', ({ changedProducts }) => {
      if (changedProducts === 'all') this.byId.clear();
      else for (const id of changedProducts) this.byId.delete(id);
      if (changedProducts.length === 0) return;
      this.invalidations++;
      if (this.missingHandles.size) this.missingHandles.clear();
    });
  }

  /** The products that have one of these ids or handles. */
  async find(ids: readonly number[], handles: readonly string[] = []): Promise<ProductRow[]> {
    const found: ProductRow[] = [];
    const isUnknown = (id: number | undefined, handle?: string): boolean => {
      const cached = id === undefined ? undefined : this.byId.get(id);
      if (cached && 'product' in cached && (handle ?? cached.product.handle) === cached.product.handle)
        found.push(cached);
      else return handle !== undefined || !cached;
      return false;
    };
    const unknownIds = ids.filter((id) => isUnknown(id));
    const unknownHandles = handles.filter(
      (handle) =>
        isStorableText(handle) &&
        !this.missingHandles.get(handle) &&
        isUnknown(this.idOfHandle.get(handle), handle),
    );
    return unknownIds.length + unknownHandles.length
      ? [...found, ...(await this.load(unknownIds, unknownHandles))]
      : found;
  }

  private async load(ids: readonly number[], handles: readonly string[]): Promise<ProductRow[]> {
    const { invalidations } = this;
    const rows = await this.rows.find(ids, handles);
    // A write that was heard of meanwhile may be newer than these rows.
    if (invalidations !== this.invalidations) return rows;
    for (const id of ids) this.byId.set(id, MISSING);
    for (const handle of handles) this.missingHandles.set(handle, true);
    for (const row of rows) {
      this.missingHandles.delete(row.product.handle);
      this.byId.set(row.product.id, row);
      if (handles.includes(row.product.handle)) this.idOfHandle.set(row.product.handle, row.product.id);
    }
    return rows;
  }
}
