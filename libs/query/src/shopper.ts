import {
  Audience,
  fold,
  locationIdOf,
  normalizeLocale,
  parseId,
  translationOf,
  type ListingValues,
  type Scope,
  type Translation,
} from '@planogram/catalog';
import type { RequestContext } from '@planogram/conditions';
import {
  ALL_PRODUCTS,
  collectionsOf,
  resolveScope,
  runningExperimentsOf,
  tilingsOf,
  type Access,
  type ScopeRequest,
  type Collection,
  type Targeted,
} from '@planogram/configuration';
import { Enrolment, hitOf, type Hit } from '@planogram/planner';
import { entryOf, Problem, type JsonObject } from '@planogram/problems';
import type { StoreView } from './store-view.js';

/** The shopper's scope, with the tiles of the breakouts that target a list. */
export function scopeFor(targeted: Targeted, { scope, store }: Shopper): Scope {
  const tiling = tilingsOf(store.configuration).of(targeted);
  return tiling ? scope.tiled(tiling.key) : scope;
}

/** What a caller says of the person who is asking. Its company location must have been verified. */
export interface Visitor extends ScopeRequest {
  readonly sessionId?: string;
  readonly deviceId?: string;
  readonly customerId?: string;
  /** By experiment, an arm that an admin wants to see. */
  readonly forcedArms?: ReadonlyMap<string, string>;
  /** As it was written. */
  readonly locale?: string;
  /** Product ids. */
  readonly cart: readonly number[];
  /** Product ids, the latest first. */
  readonly recentlyViewed: readonly number[];
  /** The rest of what conditions may read: `geo`, `device`, `marketing`, `customer` and `custom`. */
  readonly traits: JsonObject;
}

/** The id that decides a visitor's arms: the device's, or else the session's. */
export function visitorIdOf({ deviceId, sessionId }: Visitor): string | undefined {
  return deviceId || sessionId || undefined;
}

/** One request's visitor, settled: the store as they see it. It is the only way from an id to something that can be shown. */
export class Shopper {
  readonly scope: Scope;
  readonly access: Access;
  readonly context: RequestContext;
  readonly enrolment: Enrolment;
  /** Such as "de-CH". Undefined if none was named, or no language that exists: the store's own then counts. */
  readonly locale: string | undefined;

  /** `now` is in milliseconds. */
  constructor(
    readonly visitor: Visitor,
    readonly store: StoreView,
    now: number,
  ) {
    const { scope, access } = resolveScope(visitor, store.configuration, store.indexedRevision);
    [this.scope, this.access] = [scope, access];
    this.locale = normalizeLocale(visitor.locale);
    const collections = (): string[] => this.collections.map(({ handle }) => fold(handle));
    const values = {
      ...visitor.traits,
      market: scope.market?.handle,
      companyLocationId: visitor.companyLocationId && locationIdOf(visitor.companyLocationId),
      cart: { productIds: visitor.cart },
    };
    this.enrolment = new Enrolment(
      runningExperimentsOf(store.configuration),
      visitorIdOf(visitor),
      visitor.forcedArms,
    );
    this.context = this.enrolment.variation.addTo({ now, timeZone: scope.timeZone, values, collections });
  }

  get seesAnything(): boolean {
    return this.scope.audience !== Audience.NOBODY;
  }

  translationOf({ listing }: ListingValues): Translation | undefined {
    return translationOf(listing.product, this.locale);
  }

  /** Those that the shopper may browse. */
  get collections(): Collection[] {
    return collectionsOf(this.store.configuration).all.filter((collection) => this.sees(collection));
  }

  private findCollection(handleOrId: string): Collection | undefined {
    return collectionsOf(this.store.configuration).find(handleOrId, (collection) => this.sees(collection));
  }

  findCollectionByHandle(handle: string): Collection | undefined {
    const collection = collectionsOf(this.store.configuration).byHandle.get(handle);
    return collection && this.sees(collection) ? collection : undefined;
  }

  /** One that the shopper may not see fails exactly as one that does not exist. */
  requireCollection(handleOrId: string): Collection {
    const collection = this.findCollection(handleOrId);
    if (!collection) throw new Problem('not_found', 'There is no such collection.');
    return collection;
  }

  /** The listing of each product, or undefined where it does not exist for this shopper. Digits are tried as an id first. */
  async find(references: readonly (number | string)[]): Promise<(ListingValues | undefined)[]> {
    return (await this.findTiles(references, this.scope)).map(([listed]) => listed);
  }

  /** The same in the shopper's scope or a tiled one of it, where a product may be several tiles. */
  async findTiles(references: readonly (number | string)[], scope: Scope): Promise<ListingValues[][]> {
    const ids = new Set(references.flatMap((reference) => parseId(reference) ?? []));
    const handles = references.filter((reference) => typeof reference === 'string');
    const found = new Map<number | string | undefined, ListingValues[]>();
    for (const listed of await this.store.listings(scope, [...ids], handles)) {
      const { id, handle } = listed.listing.product;
      const tiles = entryOf(found, id, () => []);
      tiles[hitOf(listed).tile] = listed;
      found.set(handle, tiles);
    }
    return references.map((reference) => found.get(parseId(reference)) ?? found.get(reference) ?? []);
  }

  /** The listing of each hit, or undefined where it is gone. */
  async findHits(hits: readonly Hit[], scope: Scope): Promise<(ListingValues | undefined)[]> {
    const found = await this.findTiles(
      hits.map(({ productId }) => productId),
      scope,
    );
    return hits.map(({ tile }, index) => found[index]?.[tile]);
  }

  private sees(collection: Collection): boolean {
    return collection.handle === ALL_PRODUCTS || this.scope.audience.seesCollection(collection);
  }
}
