import type { Attribute, Currency, Value } from '@planogram/catalog';
import type { SearchedText } from '@planogram/text';

/** One attribute's values in a listing's document. */
export interface DocumentField {
  readonly attribute: Attribute;
  /**
   * Never empty, and with one spelling for each text value. An attribute that belongs to a variant
   * has one element, or null, for each variant.
   */
  readonly values: readonly (Value | null)[];
}

/** The attributes that depend on prices, as one price book has them. */
export interface BookFields {
  readonly book: string;
  readonly currency: Currency;
  readonly fields: readonly DocumentField[];
}

/** One distinct listing of a product, as an engine takes it. */
export interface ListingDocument {
  /** Tells it from the product's other listings. */
  readonly key: string;
  /** Of a tile, its place among the product's. */
  readonly tile?: number;
  /** The tags of the scopes that see the product so. */
  readonly seenBy: readonly string[];
  /** The audiences that do not, although their base does. */
  readonly except: readonly string[];
  readonly variantCount: number;
  /** Those that are the same in every book. */
  readonly fields: readonly DocumentField[];
  /** One for each book of the scopes that see it. */
  readonly books: readonly BookFields[];
  /** The same object for listings with the same text. */
  readonly text: SearchedText;
  /** By handle, with the product's rank where the collection is a list. One that holds it only at some prices is there `inBook`. */
  readonly collections: ReadonlyMap<string, number | null>;
}

/** All of a product's listings. None removes it. */
export interface IndexedProduct {
  readonly productId: number;
  readonly documents: readonly ListingDocument[];
}

/** For each of a product's listings, only the fields that follow from metrics. */
export interface Patch {
  readonly productId: number;
  readonly listings: readonly Pick<ListingDocument, 'key' | 'tile' | 'fields'>[];
}

// No handle or code has a control character.
const BOOK_MARK = '\u001e';

/** The name under which something is kept for one price book. */
export function inBook(name: string, book: string): string {
  return name + BOOK_MARK + book;
}

/** Undoes `inBook`. A name that is in no book stays as it is. */
export function withoutBook(name: string): string {
  return name.split(BOOK_MARK, 1)[0] as string;
}
