import type { Selection } from '@planogram/planner';
import { entryOf } from '@planogram/problems';
import { LRUCache } from 'lru-cache';
import type { IndexedProduct, ListingDocument, Patch } from '../engine.js';
import { RowAllocator } from './row-allocator.js';
import { RowTags, type RowTagsState } from './row-tags.js';
import { RowValues } from './row-values.js';
import { Slice } from './slice.js';
import { TextTable, type TextTableState } from './text-table.js';

const MOST_SLICED_NUMBERS = 16 * 2 ** 20;

/** A table as plain data. Its objects lack their methods once it has been through a file. */
export interface TableState {
  readonly plain: object;
  readonly allocator: RowAllocator;
  readonly values: RowValues;
  readonly texts: TextTableState;
  readonly tags: RowTagsState;
}

/** Listings in memory, a row each: tags say who sees a row and where, and columns hold its values. */
export class ListingTable {
  readonly productIds: number[] = [];
  readonly variantCounts: number[] = [];
  readonly textIds: number[] = [];
  /** Rises whenever a row gets another text. */
  textVersion = 0;
  readonly texts = new TextTable();
  readonly tags = new RowTags();
  readonly values = new RowValues();
  private readonly allocator = new RowAllocator();
  private readonly rowsOfProduct = new Map<number, readonly number[]>();
  private readonly ranks = new Map<string, Map<number, number>>();
  private readonly ranksOfRow = new Map<number, Map<number, number>[]>();
  private readonly slices = new LRUCache<string, Slice>({
    maxSize: MOST_SLICED_NUMBERS,
    sizeCalculation: ({ size }) => size,
  });

  static from({ plain, allocator, values, texts, tags }: TableState): ListingTable {
    const table = Object.assign(new ListingTable(), plain);
    Object.assign(table.allocator, allocator);
    table.values.restore(values);
    table.texts.restore(texts);
    table.tags.restore(tags, table.allocator.end);
    return table;
  }

  get state(): TableState {
    const { allocator, values, texts, tags, slices, ...plain } = this;
    return { plain, allocator, values, texts: texts.state, tags: tags.state };
  }

  get size(): number {
    return this.allocator.inUse;
  }

  /** Most changes leave a product's listings where they are, and with them the slices. */
  replace({ productId, documents }: IndexedProduct): void {
    const earlier = this.rowsOf(productId);
    const staysInPlace =
      earlier.length === documents.length &&
      documents.every((document, index) => this.isPlaceOf(document, earlier[index] as number));
    const rows = staysInPlace ? earlier : this.placeAnew(productId, documents);
    this.changeValues(() => this.values.write(rows, documents));
    const textIds = this.texts.replace(
      productId,
      documents.map(({ text }) => text),
    );
    rows.forEach((row, index) => {
      if (this.textIds[row] !== textIds[index]) this.textVersion++;
      this.textIds[row] = textIds[index] as number;
    });
  }

  patch({ productId, numbers }: Patch): void {
    const rows = this.rowsOf(productId);
    this.changeValues(() =>
      numbers.forEach((number, attribute) => this.values.patch(rows, attribute, number)),
    );
  }

  /** Reads the rows that a scope sees in a collection. */
  scan<Result>({ scope, collection, among, text }: Selection, read: (slice: Slice) => Result): Result {
    if (among && !text) {
      const isSelected = this.tags.testFor(scope, collection);
      const rows = [...new Set(among)].flatMap((id) => this.rowsOf(id).find(isSelected) ?? []);
      return read(new Slice(this, Uint32Array.from(rows).sort()));
    }
    const key = JSON.stringify([scope.key, scope.base?.key, collection]);
    const slice = this.slices.get(key) ?? new Slice(this, this.tags.select(scope, collection));
    const result = read(slice);
    // It is weighed again, with the columns that it has gained.
    this.slices.delete(key);
    this.slices.set(key, slice);
    return result;
  }

  rowsOf(productId: number): readonly number[] {
    return this.rowsOfProduct.get(productId) ?? [];
  }

  ranksIn(collection: string): ReadonlyMap<number, number> | undefined {
    return this.ranks.get(collection);
  }

  /** A slice that is seldom read would keep a column's earlier pool in memory. */
  private changeValues(change: () => void): void {
    const { moves } = this.values;
    change();
    if (this.values.moves !== moves) this.forgetSlices();
  }

  private forgetSlices(): void {
    if (this.slices.size) this.slices.clear();
  }

  private isPlaceOf(document: ListingDocument, row: number): boolean {
    return (
      this.variantCounts[row] === document.variantCount &&
      this.tags.areOf(document, row) &&
      [...document.collections].every(([handle, rank]) => (this.ranks.get(handle)?.get(row) ?? null) === rank)
    );
  }

  private placeAnew(productId: number, documents: readonly ListingDocument[]): number[] {
    this.forgetSlices();
    for (const row of this.rowsOf(productId)) this.remove(row);
    const rows = documents.map((document) => this.place(productId, document));
    if (rows.length) this.rowsOfProduct.set(productId, rows);
    else this.rowsOfProduct.delete(productId);
    return rows;
  }

  private place(productId: number, document: ListingDocument): number {
    const row = this.allocator.take(document.scopes[0]?.key ?? '');
    while (this.productIds.length < this.allocator.end) {
      this.productIds.push(NaN);
      this.variantCounts.push(0);
      this.textIds.push(0);
    }
    this.productIds[row] = productId;
    this.variantCounts[row] = document.variantCount;
    this.tags.add(row, document);
    const ranks = [...document.collections].flatMap(([handle, rank]) =>
      rank === null ? [] : [entryOf(this.ranks, handle, () => new Map<number, number>()).set(row, rank)],
    );
    if (ranks.length) this.ranksOfRow.set(row, ranks);
    return row;
  }

  private remove(row: number): void {
    this.tags.remove(row);
    for (const ranks of this.ranksOfRow.get(row) ?? []) ranks.delete(row);
    this.ranksOfRow.delete(row);
    this.values.remove(row);
    this.allocator.release(row);
  }
}
