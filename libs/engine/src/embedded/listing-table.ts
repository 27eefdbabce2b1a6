import { isNumeric, type Attribute, type Scope } from '@planogram/catalog';
import type { Selection } from '@planogram/planner';
import { entryOf } from '@planogram/problems';
import { LRUCache } from 'lru-cache';
import roaring from 'roaring-wasm';
import type { DocumentField, IndexedProduct, ListingDocument, Patch } from '../engine.js';
import { Column } from './column.js';
import { Dictionary } from './dictionary.js';
import { RowAllocator } from './row-allocator.js';
import { Slice } from './slice.js';
import { TextTable, type TextTableState } from './text-table.js';

const MOST_SLICED_NUMBERS = 16 * 2 ** 20;

const { RoaringBitmap32 } = roaring;
type Bitmap = InstanceType<typeof RoaringBitmap32>;
const emptyBitmap = (): Bitmap => new RoaringBitmap32();

/** One attribute's values in every row: numbers as they are, text as ids of a dictionary, null as NaN. */
export interface Field {
  readonly id: number;
  readonly attribute: Attribute;
  readonly column: Column;
  readonly dictionary: Dictionary | undefined;
}

interface Row {
  /** Every bitmap that holds it. */
  readonly bitmaps: Bitmap[];
  readonly rankedIn: readonly Map<number, number>[];
  readonly fields: readonly Field[];
}

/** By a field's id, where it was last written from and to. A product's listings share most of their fields. */
interface Written {
  readonly sources: DocumentField[];
  readonly rows: number[];
  fields?: readonly Field[];
}

type Serialized = ReadonlyMap<string, Uint8Array>;

/** A table as plain data. Its objects lack their methods once it has been through a file. */
export interface TableState {
  readonly plain: object;
  readonly allocator: RowAllocator;
  readonly texts: TextTableState;
  readonly rows: readonly (Omit<Row, 'bitmaps'> | undefined)[];
  readonly bitmaps: readonly Serialized[];
}

/** Listings in memory, a row each: bitmaps say who sees a row and where, and columns hold its values. */
export class ListingTable {
  readonly productIds: number[] = [];
  readonly variantCounts: number[] = [];
  readonly textIds: number[] = [];
  readonly texts = new TextTable();
  private readonly rows: (Row | undefined)[] = [];
  private readonly allocator = new RowAllocator();
  private readonly rowsOfProduct = new Map<number, number[]>();
  private readonly scopes = new Map<string, Bitmap>();
  private readonly exceptions = new Map<string, Bitmap>();
  private readonly collections = new Map<string, Bitmap>();
  private readonly none = new RoaringBitmap32();
  private readonly ranks = new Map<string, Map<number, number>>();
  private readonly textFields = new Map<string, Field>();
  private readonly numberFields = new Map<string, Field>();
  // Most rows have the same fields, and share the list of them.
  private readonly fieldLists = new Map<string, readonly Field[]>();

  private readonly slices = new LRUCache<string, Slice>({
    maxSize: MOST_SLICED_NUMBERS,
    sizeCalculation: ({ size }) => size,
  });

  static from({ plain, allocator, texts, rows, bitmaps }: TableState): ListingTable {
    const table = Object.assign(new ListingTable(), plain);
    Object.assign(table.allocator, allocator);
    table.texts.restore(texts);
    for (const field of [...table.textFields.values(), ...table.numberFields.values()]) {
      const column = Object.assign(new Column(), field.column);
      Object.assign(field, {
        column,
        dictionary: field.dictionary && Object.assign(new Dictionary(), field.dictionary),
      });
    }
    for (const row of rows)
      table.rows.push(row && { bitmaps: [], rankedIn: row.rankedIn, fields: row.fields });
    table.bitmaps.forEach((named, index) => {
      for (const [name, bytes] of bitmaps[index] as Serialized) {
        const bitmap = RoaringBitmap32.deserialize(bytes, true);
        named.set(name, bitmap);
        for (const row of bitmap.toUint32Array()) (table.rows[row] as Row).bitmaps.push(bitmap);
      }
    });
    return table;
  }

  get state(): TableState {
    const { productIds, variantCounts, textIds, rowsOfProduct, ranks, textFields, numberFields, fieldLists } =
      this;
    return {
      plain: {
        productIds,
        variantCounts,
        textIds,
        rowsOfProduct,
        ranks,
        textFields,
        numberFields,
        fieldLists,
      },
      allocator: this.allocator,
      texts: this.texts.state,
      rows: this.rows.map((row) => row && { rankedIn: row.rankedIn, fields: row.fields }),
      bitmaps: this.bitmaps.map(
        (named) => new Map([...named].map(([name, bitmap]) => [name, bitmap.serialize(true)])),
      ),
    };
  }

  private get bitmaps(): Map<string, Bitmap>[] {
    return [this.scopes, this.exceptions, this.collections];
  }

  /** Frees the bitmaps, which lie outside the collected heap. */
  dispose(): void {
    for (const named of this.bitmaps) for (const bitmap of named.values()) bitmap.dispose();
  }

  get size(): number {
    return this.allocator.inUse;
  }

  replace({ productId, documents }: IndexedProduct): void {
    if (this.slices.size) this.slices.clear();
    for (const row of this.rowsOf(productId)) this.remove(row);
    const written: Written = { sources: [], rows: [] };
    const rows = documents.map((document) => this.insert(productId, document, written));
    this.texts
      .replace(
        productId,
        documents.map(({ text }) => text),
      )
      .forEach((id, index) => (this.textIds[rows[index] as number] = id));
    if (rows.length) this.rowsOfProduct.set(productId, rows);
    else this.rowsOfProduct.delete(productId);
  }

  patch({ productId, numbers }: Patch): void {
    if (this.slices.size) this.slices.clear();
    const [first, ...others] = this.rowsOf(productId);
    if (first === undefined) return;
    for (const [attribute, number] of numbers) {
      const column = this.fieldOf(attribute)?.column;
      if (!column || column.at(first, 0) === number) continue;
      column.set(first, [number]);
      for (const row of others) column.copy(row, first);
    }
  }

  /** Reads the rows that a scope sees in a collection. */
  scan<Result>({ scope, collection, among, text }: Selection, read: (slice: Slice) => Result): Result {
    if (among && !text) return read(new Slice(this, this.selectAmong(among, scope, collection)));
    const key = JSON.stringify([scope.key, scope.base?.key, collection]);
    const slice = this.slices.get(key) ?? new Slice(this, this.select(scope, collection));
    const result = read(slice);
    // It is weighed again, with the columns that it has gained.
    this.slices.delete(key);
    this.slices.set(key, slice);
    return result;
  }

  rowsOf(productId: number): readonly number[] {
    return this.rowsOfProduct.get(productId) ?? [];
  }

  private selectAmong(
    productIds: readonly number[],
    { key, base }: Scope,
    collection: string | null,
  ): Uint32Array {
    const [own, excepted] = [this.scopes.get(key), this.exceptions.get(key)];
    const inherited = base && this.scopes.get(base.key);
    const rows: number[] = [];
    for (const id of new Set(productIds)) {
      const seen = this.rowsOf(id).find(
        (row) => own?.has(row) || (inherited?.has(row) && !excepted?.has(row)),
      );
      if (seen !== undefined && (collection === null || this.collections.get(collection)?.has(seen)))
        rows.push(seen);
    }
    return Uint32Array.from(rows).sort();
  }

  private select({ key, base }: Scope, collection: string | null): Uint32Array {
    const selected = new RoaringBitmap32();
    const of = (bitmaps: ReadonlyMap<string, Bitmap>, name: string): Bitmap => bitmaps.get(name) ?? this.none;
    try {
      if (base) selected.orInPlace(of(this.scopes, base.key)).andNotInPlace(of(this.exceptions, key));
      selected.orInPlace(of(this.scopes, key));
      if (collection !== null) selected.andInPlace(of(this.collections, collection));

      return selected.toUint32Array();
    } finally {
      selected.dispose();
    }
  }

  fieldOf(attribute: Attribute): Field | undefined {
    return (isNumeric(attribute) ? this.numberFields : this.textFields).get(attribute.key);
  }

  fieldsOf(row: number): readonly Field[] {
    return this.rows[row]?.fields ?? [];
  }

  ranksIn(collection: string): ReadonlyMap<number, number> | undefined {
    return this.ranks.get(collection);
  }

  private insert(productId: number, document: ListingDocument, written: Written): number {
    const row = this.allocator.take(document.scopes[0]?.key ?? '');
    while (this.rows.length < this.allocator.end) {
      this.rows.push(undefined);
      this.productIds.push(NaN);
      this.variantCounts.push(0);
      this.textIds.push(0);
    }
    const fields = document.fields.map((source) => this.writeField(row, source, written));
    const bitmaps: Bitmap[] = [];
    const tag = (named: Map<string, Bitmap>, name: string): number =>
      bitmaps.push(entryOf(named, name, emptyBitmap).add(row));
    for (const { key } of document.scopes) tag(this.scopes, key);
    for (const { key } of document.except) tag(this.exceptions, key);
    for (const handle of document.collections.keys()) tag(this.collections, handle);
    const ranked = [...document.collections].filter(([, rank]) => rank !== null);
    const rankedIn = ranked.map(([handle, rank]) =>
      entryOf(this.ranks, handle, () => new Map<number, number>()).set(row, rank as number),
    );
    this.productIds[row] = productId;
    this.variantCounts[row] = document.variantCount;
    this.rows[row] = {
      // A list that was pushed to has room to spare.
      bitmaps: bitmaps.slice(),
      rankedIn,
      fields: (written.fields = this.sharedListOf(fields, written.fields)),
    };
    return row;
  }

  private writeField(row: number, source: DocumentField, { sources, rows }: Written): Field {
    const field = this.fieldOf(source.attribute) ?? this.addField(source.attribute);
    const { column, dictionary, id } = field;
    if (sources[id] === source) column.copy(row, rows[id] as number);
    else {
      column.set(
        row,
        source.values.map((value) => (typeof value === 'string' ? dictionary?.idOf(value) : value) ?? NaN),
      );
      sources[id] = source;
      rows[id] = row;
    }
    return field;
  }

  private sharedListOf(fields: readonly Field[], likeliest: readonly Field[] = []): readonly Field[] {
    if (fields.length === likeliest.length && fields.every((field, index) => field === likeliest[index]))
      return likeliest;
    return entryOf(this.fieldLists, fields.map(({ id }) => id).join(), () => fields);
  }

  private remove(row: number): void {
    const { bitmaps, rankedIn, fields } = this.rows[row] as Row;
    for (const holder of [...bitmaps, ...rankedIn]) holder.delete(row);
    for (const { column } of fields) column.clear(row);
    this.rows[row] = undefined;
    this.allocator.release(row);
  }

  private addField(attribute: Attribute): Field {
    const id = this.textFields.size + this.numberFields.size;
    const dictionary = isNumeric(attribute) ? undefined : new Dictionary();
    const field = { id, attribute, column: new Column(), dictionary };
    (dictionary ? this.textFields : this.numberFields).set(attribute.key, field);
    return field;
  }
}
