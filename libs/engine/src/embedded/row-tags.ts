import type { Scope } from '@planogram/catalog';
import { entryOf } from '@planogram/problems';
import roaring from 'roaring-wasm';
import type { ListingDocument } from '../engine.js';

const { RoaringBitmap32 } = roaring;
type Bitmap = InstanceType<typeof RoaringBitmap32>;
const emptyBitmap = (): Bitmap => new RoaringBitmap32();

export type RowTagsState = readonly ReadonlyMap<string, Uint8Array>[];

/** Who sees each row, and in which collections, as bitmaps. */
export class RowTags {
  private readonly scopes = new Map<string, Bitmap>();
  private readonly exceptions = new Map<string, Bitmap>();
  private readonly collections = new Map<string, Bitmap>();
  private readonly none = emptyBitmap();
  /** By row, every bitmap that holds it. */
  private readonly bitmapsOfRows: (Bitmap[] | undefined)[] = [];

  get state(): RowTagsState {
    return this.kinds.map(
      (named) => new Map([...named].map(([name, bitmap]) => [name, bitmap.serialize(true)])),
    );
  }

  restore(state: RowTagsState, rowCount: number): void {
    for (let row = 0; row < rowCount; row++) this.bitmapsOfRows.push([]);
    this.kinds.forEach((named, kind) => {
      for (const [name, bytes] of state[kind] ?? []) {
        const bitmap = RoaringBitmap32.deserialize(bytes, true);
        named.set(name, bitmap);
        for (const row of bitmap.toUint32Array()) this.bitmapsOfRows[row]?.push(bitmap);
      }
    });
  }

  add(row: number, { scopes, except, collections }: ListingDocument): void {
    const bitmaps: Bitmap[] = [];
    const tag = (named: Map<string, Bitmap>, name: string): number =>
      bitmaps.push(entryOf(named, name, emptyBitmap).add(row));
    for (const { key } of scopes) tag(this.scopes, key);
    for (const { key } of except) tag(this.exceptions, key);
    for (const handle of collections.keys()) tag(this.collections, handle);
    while (this.bitmapsOfRows.length < row) this.bitmapsOfRows.push(undefined);
    // A list that was pushed to has room to spare.
    this.bitmapsOfRows[row] = bitmaps.slice();
  }

  remove(row: number): void {
    for (const bitmap of this.bitmapsOfRows[row] ?? []) bitmap.delete(row);
    this.bitmapsOfRows[row] = undefined;
  }

  /** Whether `select` would give a row. */
  testFor({ key, base }: Scope, collection: string | null): (row: number) => boolean {
    const [own, excepted] = [this.scopes.get(key), this.exceptions.get(key)];
    const inherited = base && this.scopes.get(base.key);
    const members = collection === null ? undefined : (this.collections.get(collection) ?? this.none);
    return (row) =>
      Boolean(own?.has(row) || (inherited?.has(row) && !excepted?.has(row))) && (members?.has(row) ?? true);
  }

  /** The rows that a scope sees in a collection, ascending. */
  select({ key, base }: Scope, collection: string | null): Uint32Array {
    const selected = emptyBitmap();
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

  /** Frees the bitmaps, which lie outside the collected heap. */
  dispose(): void {
    for (const named of this.kinds) for (const bitmap of named.values()) bitmap.dispose();
  }

  private get kinds(): Map<string, Bitmap>[] {
    return [this.scopes, this.exceptions, this.collections];
  }
}
