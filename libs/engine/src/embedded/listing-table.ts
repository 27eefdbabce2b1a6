import { isNumeric, type Attribute } from '@planogram/catalog';
import type { Selection } from '@planogram/planner';
import { entryOf } from '@planogram/problems';
import { LRUCache } from 'lru-cache';
import type { DocumentField, IndexedProduct, ListingDocument, Patch } from '../engine.js';
import { Column } from './column.js';
import { Dictionary } from './dictionary.js';
import { RowAllocator } from './row-allocator.js';
import { RowTags, type RowTagsState } from './row-tags.js';
import { Slice } from './slice.js';
import { TextTable, type TextTableState } from './text-table.js';

const MOST_SLICED_NUMBERS = 16 * 2 ** 20;
const NO_FIELDS: readonly Field[] = [];

/** One attribute's values in every row: numbers as they are, text as ids of a dictionary, null as NaN. */
export interface Field {
  readonly id: number;
  readonly attribute: Attribute;
  readonly column: Column;
  readonly dictionary: Dictionary | undefined;
}

/** A listing that has been written. A product's listings share most of their fields, in the same places. */
interface Written {
  readonly row: number;
  readonly sources: readonly DocumentField[];
}

/** A table as plain data. Its objects lack their methods once it has been through a file. */
export interface TableState {
  readonly plain: object;
  readonly allocator: RowAllocator;
  readonly texts: TextTableState;
  readonly tags: RowTagsState;
}

/** Listings in memory, a row each: tags say who sees a row and where, and columns hold its values. */
export class ListingTable {
  readonly productIds: number[] = [];
  readonly variantCounts: number[] = [];
  readonly textIds: number[] = [];
  readonly texts = new TextTable();
  readonly tags = new RowTags();
  private readonly allocator = new RowAllocator();
  private readonly rowsOfProduct = new Map<number, number[]>();
  private readonly ranks = new Map<string, Map<number, number>>();
  private readonly ranksOfRow = new Map<number, Map<number, number>[]>();
  private readonly textFields = new Map<string, Field>();
  private readonly numberFields = new Map<string, Field>();
  private readonly fieldsOfRow: (readonly Field[])[] = [];
  // Most rows have the same fields, and share the list of them.
  private readonly fieldLists = new Map<string, readonly Field[]>();

  private readonly slices = new LRUCache<string, Slice>({
    maxSize: MOST_SLICED_NUMBERS,
    sizeCalculation: ({ size }) => size,
  });

  static from({ plain, allocator, texts, tags }: TableState): ListingTable {
    const table = Object.assign(new ListingTable(), plain);
    Object.assign(table.allocator, allocator);
    table.texts.restore(texts);
    table.tags.restore(tags, table.allocator.end);
    for (const field of [...table.textFields.values(), ...table.numberFields.values()]) {
      const dictionary = field.dictionary && Object.assign(new Dictionary(), field.dictionary);
      Object.assign(field, { column: Column.from(field.column), dictionary });
    }
    return table;
  }

  get state(): TableState {
    const { allocator, texts, tags, slices, ...plain } = this;
    return { plain, allocator, texts: texts.state, tags: tags.state };
  }

  get size(): number {
    return this.allocator.inUse;
  }

  replace({ productId, documents }: IndexedProduct): void {
    if (this.slices.size) this.slices.clear();
    for (const row of this.rowsOf(productId)) this.remove(row);
    let previous: Written | undefined;
    const rows = documents.map((document) => {
      previous = { row: this.insert(productId, document, previous), sources: document.fields };
      return previous.row;
    });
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

  fieldOf(attribute: Attribute): Field | undefined {
    return (isNumeric(attribute) ? this.numberFields : this.textFields).get(attribute.key);
  }

  fieldsOf(row: number): readonly Field[] {
    return this.fieldsOfRow[row] ?? NO_FIELDS;
  }

  ranksIn(collection: string): ReadonlyMap<number, number> | undefined {
    return this.ranks.get(collection);
  }

  private insert(productId: number, document: ListingDocument, previous?: Written): number {
    const row = this.allocator.take(document.scopes[0]?.key ?? '');
    while (this.productIds.length < this.allocator.end) {
      this.productIds.push(NaN);
      this.variantCounts.push(0);
      this.textIds.push(0);
      this.fieldsOfRow.push(NO_FIELDS);
    }
    const earlier = previous ? this.fieldsOf(previous.row) : NO_FIELDS;
    const fields = document.fields.map((source, index) => {
      if (previous?.sources[index] !== source) return this.writeField(row, source);
      const field = earlier[index] as Field;
      field.column.copy(row, previous.row);
      return field;
    });
    this.fieldsOfRow[row] = this.sharedListOf(fields, earlier);
    this.productIds[row] = productId;
    this.variantCounts[row] = document.variantCount;
    this.tags.add(row, document);
    const ranks = [...document.collections].flatMap(([handle, rank]) =>
      rank === null ? [] : [entryOf(this.ranks, handle, () => new Map<number, number>()).set(row, rank)],
    );
    if (ranks.length) this.ranksOfRow.set(row, ranks);
    return row;
  }

  private writeField(row: number, { attribute, values }: DocumentField): Field {
    const field = this.fieldOf(attribute) ?? this.addField(attribute);
    const { column, dictionary } = field;
    column.set(
      row,
      values.map((value) => (typeof value === 'string' ? dictionary?.idOf(value) : value) ?? NaN),
    );
    return field;
  }

  private sharedListOf(fields: readonly Field[], likeliest: readonly Field[]): readonly Field[] {
    if (fields.length === likeliest.length && fields.every((field, index) => field === likeliest[index]))
      return likeliest;
    return entryOf(this.fieldLists, fields.map(({ id }) => id).join(), () => fields);
  }

  private remove(row: number): void {
    this.tags.remove(row);
    for (const ranks of this.ranksOfRow.get(row) ?? []) ranks.delete(row);
    this.ranksOfRow.delete(row);
    for (const { column } of this.fieldsOf(row)) column.clear(row);
    this.fieldsOfRow[row] = NO_FIELDS;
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
