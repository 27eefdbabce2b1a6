import type { Attribute } from '@planogram/catalog';
import type { Hit, Selection } from '@planogram/planner';
import { entryOf } from '@planogram/problems';
import type { Column } from './column.js';
import type { Dictionary } from './dictionary.js';
import { IdLists } from './id-lists.js';
import { RowValues } from './row-values.js';
import { complementOf } from './rows.js';
import { SliceVariants } from './slice-variants.js';
import { TextTable } from './text-table.js';
import { TokenRows } from './token-rows.js';

type Exclusions = Pick<Selection, 'excludedIds' | 'excludedTiles'>;

/** One attribute's values in a slice. */
export class SliceField {
  /** Each list's length, followed by its numbers. */
  readonly pool: Float64Array;
  readonly used: number;
  /** By row, where its list stands in `pool`. */
  readonly starts: Uint32Array;
  /** The column's, when it was copied. */
  readonly version: number;
  private lists: IdLists | undefined;
  private sortKeys: Float64Array | undefined;

  constructor(
    column: Column,
    readonly dictionary: Dictionary | undefined,
    tableRows: Uint32Array,
  ) {
    [this.pool, this.used, this.version] = [column.pool, column.used, column.version];
    this.starts = column.startsOf(tableRows);
  }

  /** Of a text attribute. */
  get idLists(): IdLists {
    return (this.lists ??= new IdLists(this, this.dictionary?.spellings.length ?? 0));
  }

  /** By row, its first number, or NaN. */
  get firsts(): Float64Array {
    if (!this.sortKeys) {
      this.sortKeys = new Float64Array(this.starts.length);
      for (let row = 0; row < this.starts.length; row++) this.sortKeys[row] = this.at(row, 0);
    }
    return this.sortKeys;
  }

  get size(): number {
    return this.starts.length + 2 * (this.sortKeys?.length ?? 0) + (this.lists?.size ?? 0);
  }

  /** A row's number at an index, or NaN. */
  at(row: number, index: number): number {
    const start = this.starts[row] as number;
    return index < (this.pool[start] as number) ? (this.pool[start + 1 + index] as number) : NaN;
  }
}

/** What a slice reads of the table that keeps it. */
interface SlicedTable {
  readonly productIds: readonly number[];
  readonly tiles: readonly number[];
  readonly variantCounts: readonly number[];
  readonly textIds: readonly number[];
  readonly textVersion: number;
  readonly texts: TextTable;
  readonly values: RowValues;
  rowsOf(productId: number): readonly number[];
  ranksIn(collection: string): ReadonlyMap<number, number> | undefined;
}

/**
 * Some rows of the table, numbered from 0, with each column copied side by side when it is first read. A scan is
 * bound by memory, and this way it reads no row that it does not need. A column is copied again once it has changed,
 * and the slice is good until a row comes, goes, or gets other tags, ranks or another number of variants.
 */
export class SharedSlice {
  readonly productIds: Float64Array;
  private readonly fields = new Map<Column, SliceField>();
  private readonly ranks = new Map<string, Float64Array>();
  private numbered: SliceVariants | undefined;
  private rows: Uint32Array | undefined;
  private tokens: TokenRows | undefined;
  private textVersion: number | undefined;

  /** Takes ascending rows. */
  constructor(
    readonly table: SlicedTable,
    readonly tableRows: Uint32Array,
  ) {
    this.productIds = new Float64Array(tableRows.length);
    for (let row = 0; row < tableRows.length; row++)
      this.productIds[row] = table.productIds[tableRows[row] as number] as number;
  }

  /** About how many numbers it holds. */
  get size(): number {
    let size = (1 + this.tableRows.length) * (5 + 2 * this.ranks.size) + (this.tokens?.size ?? 0);
    for (const field of this.fields.values()) size += field.size;
    return size + (this.numbered?.rowOf.length ?? 0);
  }

  get variants(): SliceVariants {
    const { variantCounts } = this.table;
    return (this.numbered ??= new SliceVariants(this.tableRows.map((row) => variantCounts[row] as number)));
  }

  get everyRow(): Uint32Array {
    return (this.rows ??= this.tableRows.map((_, row) => row));
  }

  get tokenRows(): TokenRows {
    const { texts, textIds, textVersion } = this.table;
    if (this.textVersion !== textVersion) [this.textVersion, this.tokens] = [textVersion, undefined];
    return (this.tokens ??= new TokenRows(
      texts,
      this.tableRows.map((tableRow) => textIds[tableRow] as number),
    ));
  }

  fieldOf(attribute: Attribute, book: string): SliceField | undefined {
    const { values } = this.table;
    const column = values.columnOf(attribute, book);
    if (column && this.fields.get(column)?.version !== column.version)
      this.fields.set(column, new SliceField(column, values.fieldOf(attribute)?.dictionary, this.tableRows));
    return column && this.fields.get(column);
  }

  /** By row, its rank in a list, or NaN. */
  ranksIn(collection: string): Float64Array {
    const ranks = this.table.ranksIn(collection);
    return entryOf(this.ranks, collection, () =>
      Float64Array.from(this.tableRows, (row) => ranks?.get(row) ?? NaN),
    );
  }

  rowsOf(productIds: readonly number[]): Uint32Array {
    return Uint32Array.from(
      [...new Set(productIds)].flatMap((id) => this.table.rowsOf(id).flatMap((row) => this.find(row))),
    ).sort();
  }

  rowsOfHits(hits: readonly Hit[]): Uint32Array {
    const rowsOf = ({ productId, tile }: Hit): number[] =>
      this.table.rowsOf(productId).flatMap((row) => (this.table.tiles[row] === tile ? this.find(row) : []));
    return Uint32Array.from(new Set(hits.flatMap(rowsOf))).sort();
  }

  outlineAt(row: number): string {
    const { texts, textIds } = this.table;
    return texts.outlines[textIds[this.tableRows[row] as number] as number] as string;
  }

  hitAt(row: number): Hit {
    return { productId: this.productIds[row] as number, tile: this.tileAt(row) };
  }

  /** What decides a tie. */
  compare(left: number, right: number): number {
    return (
      (this.productIds[left] as number) - (this.productIds[right] as number) ||
      this.tileAt(left) - this.tileAt(right)
    );
  }

  rowsExcludedBy({ excludedIds, excludedTiles = [] }: Exclusions): Uint32Array {
    const ofProducts = this.rowsOf(excludedIds);
    if (excludedTiles.length === 0) return ofProducts;
    return Uint32Array.from(new Set([...ofProducts, ...this.rowsOfHits(excludedTiles)])).sort();
  }

  rowsWithout(exclusions: Exclusions): Uint32Array {
    return complementOf(this.rowsExcludedBy(exclusions), this.tableRows.length);
  }

  private tileAt(row: number): number {
    return this.table.tiles[this.tableRows[row] as number] as number;
  }

  private find(tableRow: number): number[] {
    let [low, high] = [0, this.tableRows.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if ((this.tableRows[middle] as number) < tableRow) low = middle + 1;
      else high = middle;
    }
    return this.tableRows[low] === tableRow ? [low] : [];
  }
}

/** A slice at the prices of one book. Markets that see the same rows share all else. */
export class Slice {
  constructor(
    readonly shared: SharedSlice,
    private readonly book: string,
  ) {}

  fieldOf(attribute: Attribute): SliceField | undefined {
    return this.shared.fieldOf(attribute, this.book);
  }
}
