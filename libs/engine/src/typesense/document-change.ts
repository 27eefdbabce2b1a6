import type { EncodedDocument } from './encode-document.js';
import type { DocumentRecord } from './ledger.js';

/** How one product's documents in a collection differ from what was last sent. */
export interface Change {
  readonly productId: number;
  readonly before: readonly DocumentRecord[];
  readonly after: readonly EncodedDocument[];
  readonly written: readonly EncodedDocument[];
  readonly removed: readonly DocumentRecord[];
}

export function changeOf(
  productId: number,
  before: readonly DocumentRecord[],
  after: readonly EncodedDocument[],
): Change {
  return {
    productId,
    before,
    after,
    written: after.filter(({ fingerprint }) => !before.some((record) => record.fingerprint === fingerprint)),
    removed: before.filter(({ id }) => !after.some((document) => document.id === id)),
  };
}

/** Every document that may be in Typesense if the write stops halfway, seen by every scope that may see it then. */
export function unsettledRecordsOf({ before, after }: Change): DocumentRecord[] {
  const all = [...before, ...after];
  return [...new Set(all.map(({ id }) => id))].map((id) => {
    const scopes = new Set(all.flatMap((record) => (record.id === id ? record.scopes : [])));
    return { id, scopes: [...scopes], except: [], fingerprint: '' };
  });
}

/** The documents that some scope stops seeing, as seen only by the scopes that see them both before and after. */
export function shrunkDocumentsOf({ before, written }: Change): EncodedDocument[] {
  return written.flatMap((document) => {
    const earlier = before.find(({ id }) => id === document.id);
    if (!earlier) return [];
    const had = new Set(earlier.scopes);
    const scopes = document.scopes.filter((scope) => had.has(scope));
    const except = [...new Set([...earlier.except, ...document.except])];
    return scopes.length < had.size || except.length > earlier.except.length
      ? [{ ...document, scopes, except }]
      : [];
  });
}
