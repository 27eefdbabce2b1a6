import type { Scope } from '@planogram/catalog';
import { entryOf } from '@planogram/problems';
import roaring from 'roaring-wasm';
import { inBook, type ListingDocument } from '../document.js';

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

export type SavedTags = readonly { readonly name: string; readonly bytes: Uint8Array }[];

/** The tags that some rows are selected by: their own, or those of their base without an exception, and a collection. */
export interface TagFilter {
  readonly own: readonly string[];
  readonly inherited: readonly string[];
  readonly excepted: readonly string[];
  readonly collections?: readonly string[];
}

const [SCOPE, EXCEPTION, COLLECTION] = ['s', 'x', 'c'];

/** Who sees each row, and in which collections, as bitmaps. */
export class RowTags {
  private readonly byName = new Map<string, Tag>();
  /** By row, every tag that it has. */
  private readonly tagsOfRows: (Tag[] | undefined)[] = [];

  get saved(): SavedTags {
    return [...this.byName].map(([name, { bitmap }]) => ({ name, bytes: bitmap.serialize(true) }));
  }

  restore(saved: SavedTags, rowCount: number): void {
    for (let row = 0; row < rowCount; row++) this.tagsOfRows.push([]);
    for (const { name, bytes } of saved) {
      const tag = new Tag(RoaringBitmap32.deserialize(bytes, true));
      this.byName.set(name, tag);
      for (const row of tag.bitmap.toUint32Array()) this.tagsOfRows[row]?.push(tag);
    }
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

  /** It names only tags that exist, so scopes that see the same rows get equal filters. */
  filterFor({ tags, base, audience, book }: Scope, collection: string | null): TagFilter {
    const known = (kind: string, names: readonly string[]): string[] =>
      names.map((name) => kind + name).filter((name) => this.byName.has(name));
    return {
      own: known(SCOPE, tags),
      inherited: known(SCOPE, base?.tags ?? []),
      excepted: known(EXCEPTION, [audience.key]),
      collections:
        collection === null ? undefined : known(COLLECTION, [collection, inBook(collection, book)]),
    };
  }

  passes(row: number, { own, inherited, excepted, collections }: TagFilter): boolean {
    const hasAny = (names: readonly string[]): boolean =>
      names.some((name) => this.byName.get(name)?.bitmap.has(row));
    return (hasAny(own) || (hasAny(inherited) && !hasAny(excepted))) && (!collections || hasAny(collections));
  }

  /** The rows that pass, ascending. */
  select({ own, inherited, excepted, collections }: TagFilter): Uint32Array {
    const [selected, members] = [new RoaringBitmap32(), new RoaringBitmap32()];
    const bitmapsOf = (names: readonly string[]): Bitmap[] =>
      names.flatMap((name) => this.byName.get(name)?.bitmap ?? []);
    try {
      for (const bitmap of bitmapsOf(inherited)) selected.orInPlace(bitmap);
      for (const bitmap of bitmapsOf(excepted)) selected.andNotInPlace(bitmap);
      for (const bitmap of bitmapsOf(own)) selected.orInPlace(bitmap);
      for (const bitmap of bitmapsOf(collections ?? [])) members.orInPlace(bitmap);
      if (collections) selected.andInPlace(members);
      return selected.toUint32Array();
    } finally {
      selected.dispose();
      members.dispose();
    }
  }

  /** Frees the bitmaps, which lie outside the collected heap. */
  dispose(): void {
    for (const { bitmap } of this.byName.values()) bitmap.dispose();
  }

  private tagsOf({ seenBy, except, collections }: ListingDocument): Tag[] {
    const tags: Tag[] = [];
    for (const name of seenBy) tags.push(entryOf(this.byName, SCOPE + name, newTag));
    for (const name of except) tags.push(entryOf(this.byName, EXCEPTION + name, newTag));
    for (const name of collections.keys()) tags.push(entryOf(this.byName, COLLECTION + name, newTag));
    return tags;
  }
}
