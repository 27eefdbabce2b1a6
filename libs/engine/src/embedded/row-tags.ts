import type { Scope } from '@planogram/catalog';
import { entryOf } from '@planogram/problems';
import roaring from 'roaring-wasm';
import type { ListingDocument } from '../engine.js';

const { RoaringBitmap32 } = roaring;
type Bitmap = InstanceType<typeof RoaringBitmap32>;
const MOST_WAITING = 256;

/** Some rows. New ones are added many at a time, as a listing can have a hundred tags whose bitmaps lie far apart. */
class Tag {
  private waiting: number[] = [];

  constructor(private readonly added: Bitmap = new RoaringBitmap32()) {}

  get bitmap(): Bitmap {
    if (this.waiting.length) this.addWaiting();
    return this.added;
  }

  add(row: number): void {
    if (this.waiting.push(row) === MOST_WAITING) this.addWaiting();
  }

  private addWaiting(): void {
    for (const row of this.waiting) this.added.add(row);
    this.waiting = [];
  }
}

const newTag = (): Tag => new Tag();

export type RowTagsState = readonly ReadonlyMap<string, Uint8Array>[];

/** Who sees each row, and in which collections, as bitmaps. */
export class RowTags {
  private readonly scopes = new Map<string, Tag>();
  private readonly exceptions = new Map<string, Tag>();
  private readonly collections = new Map<string, Tag>();
  private readonly none = new RoaringBitmap32();
  /** By row, every tag that it has. */
  private readonly tagsOfRows: (Tag[] | undefined)[] = [];

  get state(): RowTagsState {
    return this.kinds.map(
      (named) => new Map([...named].map(([name, { bitmap }]) => [name, bitmap.serialize(true)])),
    );
  }

  restore(state: RowTagsState, rowCount: number): void {
    for (let row = 0; row < rowCount; row++) this.tagsOfRows.push([]);
    this.kinds.forEach((named, kind) => {
      for (const [name, bytes] of state[kind] ?? []) {
        const tag = new Tag(RoaringBitmap32.deserialize(bytes, true));
        named.set(name, tag);
        for (const row of tag.bitmap.toUint32Array()) this.tagsOfRows[row]?.push(tag);
      }
    });
  }

  /** Whether a row has just the tags of a listing. */
  areOf(document: ListingDocument, row: number): boolean {
    const [wanted, held] = [this.tagsOf(document), new Set(this.tagsOfRows[row])];
    return wanted.length === held.size && wanted.every((tag) => held.has(tag));
  }

  add(row: number, document: ListingDocument): void {
    const tags = this.tagsOf(document);
    for (const tag of tags) tag.add(row);
    while (this.tagsOfRows.length < row) this.tagsOfRows.push(undefined);
    // A list that was pushed to has room to spare.
    this.tagsOfRows[row] = tags.slice();
  }

  remove(row: number): void {
    for (const { bitmap } of this.tagsOfRows[row] ?? []) bitmap.delete(row);
    this.tagsOfRows[row] = undefined;
  }

  /** Whether `select` would give a row. */
  testFor({ key, base }: Scope, collection: string | null): (row: number) => boolean {
    const [own, excepted] = [this.scopes.get(key)?.bitmap, this.exceptions.get(key)?.bitmap];
    const inherited = base && this.scopes.get(base.key)?.bitmap;
    const members = collection === null ? undefined : (this.collections.get(collection)?.bitmap ?? this.none);
    return (row) =>
      Boolean(own?.has(row) || (inherited?.has(row) && !excepted?.has(row))) && (members?.has(row) ?? true);
  }

  /** The rows that a scope sees in a collection, ascending. */
  select({ key, base }: Scope, collection: string | null): Uint32Array {
    const selected = new RoaringBitmap32();
    const of = (tags: ReadonlyMap<string, Tag>, name: string): Bitmap => tags.get(name)?.bitmap ?? this.none;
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
    for (const named of this.kinds) for (const { bitmap } of named.values()) bitmap.dispose();
  }

  private tagsOf({ scopes, except, collections }: ListingDocument): Tag[] {
    const tags: Tag[] = [];
    for (const { key } of scopes) tags.push(entryOf(this.scopes, key, newTag));
    for (const { key } of except) tags.push(entryOf(this.exceptions, key, newTag));
    for (const handle of collections.keys()) tags.push(entryOf(this.collections, handle, newTag));
    return tags;
  }

  private get kinds(): Map<string, Tag>[] {
    return [this.scopes, this.exceptions, this.collections];
  }
}
