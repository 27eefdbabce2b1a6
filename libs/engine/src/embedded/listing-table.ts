import type { Selection } from '@planogram/planner';
import { entryOf } from '@planogram/problems';
import { LRUCache } from 'lru-cache';
import {
  changeOf,
  EVERYTHING,
  fingerprintOf,
  withPatch,
  type Aspect,
  type Change,
  type Fingerprint,
} from '../aspects.js';
import type { IndexedProduct, ListingDocument, Patch } from '../document.js';
import { RowTags, type SavedTags } from './row-tags.js';
import { RowValues, type SavedField } from './row-values.js';
import { clearScratch } from './scratch.js';
import { SharedSlice, Slice } from './slice.js';
import { TextTable, type SavedTexts } from './text-table.js';

const MOST_SLICED_NUMBERS = 24 * 2 ** 20;
const FREE = -1;
const NO_PREPARED_SORTS = [] as const;

/** A table at one moment, as plain data that later writes leave alone. */
export interface SavedTable {
  readonly productIds: readonly number[];
  readonly tiles: readonly number[];
  readonly variantCounts: readonly number[];
  readonly textIds: readonly number[];
  readonly fingerprints: readonly Fingerprint[];
  readonly ranks: readonly {
    readonly handle: string;
    readonly rows: readonly number[];
    readonly ranks: readonly number[];
  }[];
  readonly values: readonly SavedField[];
  readonly texts: SavedTexts;
  readonly tags: SavedTags;
}

interface Replaced {
  readonly changes: readonly Change[];
  readonly settle: () => void;
}

/** Listings in memory, a row each: tags say who sees a row and where, and columns hold its values. */
export class ListingTable {
  productIds: number[] = [];
  tiles: number[] = [];
  variantCounts: number[] = [];
  textIds: number[] = [];
  /** Rises whenever a row gets another text. */
  textVersion = 0;
  readonly texts = new TextTable();
  readonly tags = new RowTags();
  readonly values = new RowValues();
  private fingerprints: Fingerprint[] = [];
  /** The products whose changes have not been announced. */
  private readonly unsettled = new Set<number>();
  private readonly freeRows: number[] = [];
  private readonly rowsOfProduct = new Map<number, readonly number[]>();
  private readonly ranks = new Map<string, Map<number, number>>();
  private readonly slices = new LRUCache<string, SharedSlice>({
    maxSize: MOST_SLICED_NUMBERS,
    sizeCalculation: ({ size }) => size,
  });

  static async from({ ranks, values, texts, tags, ...byRow }: SavedTable): Promise<ListingTable> {
    const table: ListingTable = Object.assign(new ListingTable(), byRow as object);
    table.productIds.forEach((id, row) =>
      id === FREE ? table.freeRows.push(row) : table.rowsOfProduct.set(id, [...table.rowsOf(id), row]),
    );
    for (const list of ranks)
      table.ranks.set(
        list.handle,
        new Map(list.rows.map((row, index) => [row, list.ranks[index] as number])),
      );
    table.tags.restore(tags, table.productIds.length);
    await table.values.restore(values);
    await table.texts.restore(texts);
    return table;
  }

  get saved(): SavedTable {
    return {
      productIds: this.productIds.slice(),
      tiles: this.tiles.slice(),
      variantCounts: this.variantCounts.slice(),
      textIds: this.textIds.slice(),
      fingerprints: this.fingerprints.slice(),
      ranks: [...this.ranks].map(([handle, ranks]) => ({
        handle,
        rows: [...ranks.keys()],
        ranks: [...ranks.values()],
      })),
      values: this.values.saved,
      texts: this.texts.saved,
      tags: this.tags.saved,
    };
  }

  get size(): number {
    return this.productIds.length - this.freeRows.length;
  }

  /** Most changes leave a product's listings where they are, and with them the slices. */
  replace({ productId, documents }: IndexedProduct, canWait: readonly Aspect[]): Replaced | undefined {
    const earlier = this.rowsOf(productId);
    const wanted = documents.map((document) => fingerprintOf(document, NO_PREPARED_SORTS));
    const changes =
      earlier.length === documents.length && !this.unsettled.has(productId)
        ? documents.flatMap(
            (document, index) =>
              changeOf(
                this.fingerprints[earlier[index] as number],
                wanted[index] as string,
                document,
                canWait,
              ) ?? [],
          )
        : [EVERYTHING];
    if (changes.length === 0) return undefined;
    const textIds = this.texts.replace(
      earlier.map((row) => this.textIds[row] as number),
      documents,
    );
    const staysInPlace =
      earlier.length === documents.length &&
      documents.every((document, index) => this.isPlaceOf(document, earlier[index] as number));
    const rows = staysInPlace ? earlier : this.placeAnew(productId, documents);
    rows.forEach((row, index) => {
      this.changeValues(() => this.values.write(row, documents[index] as ListingDocument, !staysInPlace));
      if (this.textIds[row] !== textIds[index]) this.textVersion++;
      this.textIds[row] = textIds[index] as number;
      this.fingerprints[row] = wanted[index] as string;
    });
    this.unsettled.add(productId);
    return { changes, settle: () => void this.unsettled.delete(productId) };
  }

  /** False if the product has other listings. */
  patch({ productId, listings }: Patch): boolean {
    const rows = this.rowsOf(productId);
    if (rows.length !== listings.length) return false;
    listings.forEach(({ fields }, index) => {
      const row = rows[index] as number;
      this.changeValues(() => fields.forEach((field) => this.values.set(row, field)));
      this.fingerprints[row] = withPatch(this.fingerprints[row] as string, fields);
    });
    return true;
  }

  /** Reads the rows that a scope sees in a collection. */
  scan<Result>({ scope, collection, among }: Selection, read: (slice: Slice) => Result): Result {
    clearScratch();
    const filter = this.tags.filterFor(scope, collection);
    if (among) {
      const rows = [...new Set(among)].flatMap((id) =>
        this.rowsOf(id).filter((row) => this.tags.passes(row, filter)),
      );
      return read(new Slice(new SharedSlice(this, Uint32Array.from(rows).sort()), scope.book));
    }
    const key = JSON.stringify(filter);
    const shared = this.slices.get(key) ?? new SharedSlice(this, this.tags.select(filter));
    const result = read(new Slice(shared, scope.book));
    // It is weighed again, with the columns that it has gained.
    this.slices.delete(key);
    this.slices.set(key, shared);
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
      this.tiles[row] === (document.tile ?? 0) &&
      this.variantCounts[row] === document.variantCount &&
      this.tags.areOf(document, row) &&
      [...document.collections].every(([handle, rank]) => (this.ranks.get(handle)?.get(row) ?? null) === rank)
    );
  }

  private placeAnew(productId: number, documents: readonly ListingDocument[]): number[] {
    this.forgetSlices();
    for (const row of this.rowsOf(productId)) this.remove(row);
    // Ascending, which is the order that a saved table gives them back in.
    const rows = documents
      .map(() => this.freeRows.pop() ?? this.addRow())
      .sort((left, right) => left - right);
    documents.forEach((document, index) => this.place(rows[index] as number, productId, document));
    if (rows.length) this.rowsOfProduct.set(productId, rows);
    else this.rowsOfProduct.delete(productId);
    return rows;
  }

  private addRow(): number {
    this.tiles.push(0);
    this.variantCounts.push(0);
    this.textIds.push(0);
    this.fingerprints.push('');
    return this.productIds.push(FREE) - 1;
  }

  private place(row: number, productId: number, document: ListingDocument): void {
    this.productIds[row] = productId;
    this.tiles[row] = document.tile ?? 0;
    this.variantCounts[row] = document.variantCount;
    this.tags.add(row, document);
    for (const [handle, rank] of document.collections)
      if (rank !== null) entryOf(this.ranks, handle, () => new Map<number, number>()).set(row, rank);
  }

  private remove(row: number): void {
    this.tags.remove(row);
    for (const ranks of this.ranks.values()) ranks.delete(row);
    this.values.remove(row);
    this.productIds[row] = FREE;
    this.freeRows.push(row);
  }
}
