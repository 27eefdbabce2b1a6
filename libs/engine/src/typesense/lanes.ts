import type { Scope } from '@planogram/catalog';
import { entryOf, memoize } from '@planogram/problems';
import type { IndexedProduct } from '../engine.js';
import { digest } from './names.js';
import { LANES, type LedgerVocabulary } from './vocabulary.js';

// What a filter or a facet costs in Typesense grows with the whole collection, not with what passes. So scopes on
// other price terms, which share few listings anyway, are kept in other collections: the lanes of an index.

const MOST_LANES = 8;

export function collectionOf(index: string, lane: number): string {
  return lane === 0 ? index : `${index}_lane${lane}`;
}

/** Every collection that an index could have. */
export function collectionsOf(index: string): string[] {
  return Array.from({ length: MOST_LANES }, (_, lane) => collectionOf(index, lane));
}

// A scope is searched together with its base.
const keyOf = memoize((scope: Scope) => digest((scope.base ?? scope).key));

function termsOf({ currency, priceLists }: Scope): string {
  const percents = new Set(priceLists.flatMap(({ terms }) => terms.adjustmentPercent || []));
  return [currency.code, ...[...percents].sort((left, right) => left - right)].join();
}

/** Which lane each scope is in. It keeps its first one when its terms change, so that it is never between two. */
export class Lanes {
  private readonly byKey = new Map<string, number>();
  private readonly byTerms = new Map<string, number>();

  constructor(private readonly vocabulary: LedgerVocabulary) {}

  get count(): number {
    return Math.min(MOST_LANES, Math.max(1, this.byTerms.size));
  }

  async load(): Promise<void> {
    await this.vocabulary.load([LANES]);
    const recorded = this.vocabulary.entriesOf(LANES);
    if (recorded.size === this.byKey.size) return;
    for (const [key, terms] of recorded)
      this.byKey.set(
        key,
        entryOf(this.byTerms, terms, () => this.byTerms.size % MOST_LANES),
      );
  }

  /** A scope that has none has no listings in any. */
  of(scope: Scope): number {
    return this.byKey.get(keyOf(scope)) ?? 0;
  }

  /** Gives these products' scopes a lane. Its collection is made before any server can ask for it. */
  async assign(products: readonly IndexedProduct[], open: (lane: number) => Promise<void>): Promise<void> {
    const fresh = new Map<string, string>();
    for (const { scopes } of products.flatMap(({ documents }) => documents))
      for (const scope of scopes)
        if (!this.byKey.has(keyOf(scope))) entryOf(fresh, keyOf(scope), () => termsOf(scope));
    if (fresh.size === 0) return;
    const needed = Math.min(MOST_LANES, new Set([...this.byTerms.keys(), ...fresh.values()]).size);
    for (let lane = this.count; lane < needed; lane++) await open(lane);
    await this.vocabulary.add([...fresh].map(([key, text]) => ({ topic: LANES, key, text })));
    await this.load();
  }

  /** A product with just the listings, and the scopes, of one lane. */
  narrow({ productId, documents }: IndexedProduct, lane: number): IndexedProduct {
    const isHere = (scope: Scope): boolean => this.of(scope) === lane;
    return {
      productId,
      documents: documents.flatMap((document) => {
        const scopes = document.scopes.filter(isHere);
        if (scopes.length === document.scopes.length) return document;
        return scopes.length ? { ...document, scopes, except: document.except.filter(isHere) } : [];
      }),
    };
  }
}
