import { parseId, type ListingValues, type Scope } from '@planogram/catalog';
import type { RequestContext } from '@planogram/conditions';
import { derivedFrom, listProduct } from '@planogram/configuration';
import type { ChangeFeed, ProductCache, ProductRow, Snapshot } from '@planogram/database';
import { entryOf } from '@planogram/problems';

/** The configuration changed after a request began, and one of its products changed with it. */
export class OutdatedSnapshot extends Error {}

// A listing lives as long as its product stays cached and what it was made from stays the same.
const listingsOf = derivedFrom(
  ['settings', 'attributes', 'collections'],
  () => new WeakMap<ProductRow, Map<string, ListingValues | null>>(),
);

interface Sources {
  readonly products: ProductCache;
  readonly feed: ChangeFeed;
}

/** One request's shopper: the store as they see it. It is the only way from an id to a product that can be shown. */
export class Shopper {
  constructor(
    readonly requestId: string,
    readonly snapshot: Snapshot,
    readonly scope: Scope,
    /** False for a shopper for whom nothing exists. */
    readonly seesAnything: boolean,
    readonly context: RequestContext,
    private readonly sources: Sources,
  ) {}

  /** The listing of each product, or undefined where it does not exist for this shopper. Digits are tried as an id first. */
  async find(references: readonly (number | string)[]): Promise<(ListingValues | undefined)[]> {
    const ids = references.flatMap((reference) => parseId(reference) ?? []);
    const handles = references.filter((reference) => typeof reference === 'string');
    const rows = await this.sources.products.find(ids, handles);
    await this.checkCurrent(rows);
    const listings = new Map<number | string | undefined, ListingValues>();
    for (const listed of rows.flatMap((row) => this.listingOf(row) ?? [])) {
      listings.set(listed.listing.product.id, listed).set(listed.listing.product.handle, listed);
    }
    return references.map((reference) => listings.get(parseId(reference)) ?? listings.get(reference));
  }

  /** A newer product must not be shown under an older configuration, which may grant what is no longer granted. */
  private async checkCurrent(rows: readonly ProductRow[]): Promise<void> {
    if (rows.every(({ revision }) => revision <= this.snapshot.revision)) return;
    const { configuration } = await this.sources.feed.refresh();
    if (configuration.revision > this.snapshot.revision) throw new OutdatedSnapshot();
  }

  private listingOf(row: ProductRow): ListingValues | null {
    const { configuration } = this.snapshot;
    const byScope = entryOf(listingsOf(configuration), row, () => new Map<string, ListingValues | null>());
    return entryOf(
      byScope,
      this.scope.key,
      () => listProduct(row, this.scope, configuration)?.listed ?? null,
    );
  }
}
