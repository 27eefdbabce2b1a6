import { localeChain, parseId, type ListingValues } from '@planogram/catalog';
import { leavesOf, matches, PLACES, type Condition } from '@planogram/conditions';
import { memoize, quote, suggestNearest, type Faults } from '@planogram/problems';
import { derivedFrom } from './configuration.js';
import { formulasOf } from './formulas/formulas.js';
import { Inspection } from './inspection.js';
import type { CollectionBody } from './resources.js';
import { useSortOrder } from './sort-orders.js';

export const ALL_PRODUCTS = 'all';
/** In a list of handles, it stands for all of them. */
export const EVERY_COLLECTION = '*';
export const ALL_PRODUCTS_BODY: CollectionBody = { title: 'All products', b2bOnly: false };

/** A stored collection, ready to say which products it holds. */
export interface Collection extends Pick<
  CollectionBody,
  'id' | 'title' | 'defaultSortOrder' | 'b2bOnly' | 'productIds' | 'translations'
> {
  readonly handle: string;
  readonly isList: boolean;
  /** Of one that is no list. */
  readonly condition?: Condition;
  /** Whether its members depend on prices. */
  readonly isPriced: boolean;
  /** The product's rank in a list, null in any other collection, and undefined if it is not in it. */
  readonly placeOf: (listed: ListingValues) => number | null | undefined;
}

/** How a plan names a collection: the whole scope needs no name. */
export function selectedHandleOf({ handle }: Collection): string | null {
  return handle === ALL_PRODUCTS ? null : handle;
}

/** A collection's title in the nearest language that has one, or else in the store's own. */
export function titleOfCollection(
  { title, translations }: Pick<Collection, 'title' | 'translations'>,
  locale: string | undefined,
): string {
  const nearest = translations && localeChain(locale).find((tag) => Object.hasOwn(translations, tag));
  return (nearest && translations[nearest]?.title) || title;
}

export const ranksOf = memoize(
  ({ productIds = [], ranks = [] }: CollectionBody): ReadonlyMap<number, number> => {
    // Backwards, so that a product named twice keeps its first place.
    return new Map(productIds.map((id, index) => [id, ranks[index] ?? index] as const).reverse());
  },
);

/** Checks a stored collection, and turns its list or its condition into a test of membership. */
export function compileCollection(handle: string, body: CollectionBody, inspection: Inspection): Collection {
  const { id, title, defaultSortOrder, b2bOnly, translations } = body;
  const { faults, configuration } = inspection;
  if (defaultSortOrder !== undefined)
    useSortOrder(defaultSortOrder, inspection, faults.at('defaultSortOrder'));
  const described = { handle, id, title, defaultSortOrder, b2bOnly, translations };
  if (body.productIds) {
    const ranks = ranksOf(body);
    return {
      ...described,
      isList: true,
      isPriced: false,
      productIds: body.productIds,
      placeOf: ({ listing }) => ranks.get(listing.product.id),
    };
  }
  const condition = inspection.productCondition(body.condition, PLACES.collection, faults.at('condition'));
  for (const { id: code } of inspection.uses) {
    if (formulasOf(configuration).byCode.get(code)?.exposed.has('collections')) {
      faults.at('condition').add(`a collection's condition cannot read "collections", and ${code} does`);
    }
  }
  return {
    ...described,
    isList: false,
    condition,
    isPriced: leavesOf(condition).some(({ attribute }) => attribute.isPriced),
    placeOf: (listed) => (matches(condition, listed) ? null : undefined),
  };
}

/** Notes that a resource depends on a collection, or reports that there is none of that handle. */
export function useCollection(handle: string, inspection: Inspection, faults: Faults): void {
  const collections = inspection.configuration.all('collections');
  if (handle === ALL_PRODUCTS) return;
  if (collections.has(handle)) inspection.use('collections', handle);
  else
    faults.add(
      `unknown collection ${quote(handle)}.${suggestNearest(handle, [ALL_PRODUCTS, ...collections.keys()])}`,
    );
}

/** As `useCollection`, for a list that may be "*" alone. */
export function useCollections(
  handles: readonly string[] = [],
  inspection: Inspection,
  faults: Faults,
): void {
  handles.forEach((handle, index) => {
    if (handle !== EVERY_COLLECTION) useCollection(handle, inspection, faults.at(index));
    else if (handles.length > 1) faults.at(index).add('"*" means every collection, and must stand alone');
  });
}

/** Whether a list names the collection, or every one by "*". */
export function isAmongCollections(handle: string, handles: readonly string[]): boolean {
  return handles.includes(handle) || handles.includes(EVERY_COLLECTION);
}

/** A store's collections, to find one by its handle or id, or those that hold a listing. */
export class Collections {
  readonly byHandle: ReadonlyMap<string, Collection>;
  private readonly byId: ReadonlyMap<number | undefined, Collection>;

  constructor(readonly all: readonly Collection[]) {
    this.byHandle = new Map(all.map((collection) => [collection.handle, collection]));
    this.byId = new Map(all.map((collection) => [collection.id, collection]));
  }

  /** Digits are tried as an id first. One that fails `exists` is passed over as if it were not there. */
  find(handleOrId: string, exists: (collection: Collection) => boolean = () => true): Collection | undefined {
    const id = parseId(handleOrId);
    const named = [id === undefined ? undefined : this.byId.get(id), this.byHandle.get(handleOrId)];
    return named.find((collection) => collection && exists(collection));
  }

  /** A name that no collection has is kept as it is. */
  handleOf(handleOrId: string): string {
    return this.find(handleOrId)?.handle ?? handleOrId;
  }

  /** Those of some collections that hold a listing, by handle, with its rank in those that are lists. */
  holding(listed: ListingValues, among = this.all): Map<string, number | null> {
    const places = new Map<string, number | null>();
    for (const { handle, placeOf } of among) {
      const place = handle === ALL_PRODUCTS ? undefined : placeOf(listed);
      if (place !== undefined) places.set(handle, place);
    }
    return places;
  }
}

/** The store's collections, with the built-in one of all products. */
export const collectionsOf = derivedFrom(['collections', 'attributes', 'settings'], (configuration) => {
  const stored = [...configuration.all('collections').values()].map(({ id, body }) => [id, body] as const);
  const bodies = new Map([[ALL_PRODUCTS, ALL_PRODUCTS_BODY], ...stored]);
  return new Collections(
    [...bodies].map(([handle, body]) => compileCollection(handle, body, new Inspection(configuration))),
  );
});
