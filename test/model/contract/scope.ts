import { STORE_CURRENCY } from './money.js';
import type { Shopper, Store } from './store.js';
import { fold } from './text.js';

/** Who is asking, as far as it decides what exists. */
export interface Scope {
  /** A stranger names a location that has no active catalog. */
  kind: 'retail' | 'buyer' | 'stranger';
  /** The active ones, by id. */
  catalogs: any[];
  market?: any;
  currency: string;
  /** The lists in that currency, by catalog id. */
  priceLists: any[];
  collections: string[];
}

export const locationIdOf = (reference?: string | null) =>
  reference?.replace('gid://shopify/CompanyLocation/', '') || undefined;

export function scopeOf(store: Store, { location, context }: Shopper): Scope {
  const locationId = locationIdOf(location);
  const catalogs = ((locationId && store.locations[locationId]?.catalogs) || [])
    .toSorted()
    .map((id) => store.catalogs[id])
    .filter((catalog) => catalog && catalog.status !== 'draft');
  const kind = !locationId ? 'retail' : catalogs.length > 0 ? 'buyer' : 'stranger';
  const market = store.markets[marketHandleOf(store, context) ?? ''];
  const lists = catalogs.flatMap(({ priceList }) => priceList ?? []);
  const currencyOf = (priced) => priced?.currency ?? STORE_CURRENCY;
  const currency = currencyOf(lists[0] ?? market);
  const priceLists = lists.filter((list) => currencyOf(list) === currency);

  const retail = Object.keys(store.collections).filter((handle) => !store.collections[handle].b2bOnly);
  const grantedBy = ({ includedCollections = retail, excludedCollections = [] as string[] }) =>
    includedCollections.filter((handle) => !excludedCollections.includes(handle));
  const collections = kind === 'retail' ? retail : catalogs.flatMap(grantedBy);
  return { kind, catalogs, market, currency, priceLists, collections };
}

/** A stranger gets an empty page for any collection. */
export function isNotFound(store: Store, shopper: Shopper, collection: string) {
  const { kind, collections } = scopeOf(store, shopper);
  return kind !== 'stranger' && collection !== 'all' && !collections.includes(collection);
}

/** The request as an admin's conditions read it. */
export const requestOf = (store: Store, { location, context }: Shopper) => ({
  ...context,
  market: marketHandleOf(store, context),
  companyLocationId: locationIdOf(location),
});

function marketHandleOf({ markets }: Store, { market, geo }: any): string | undefined {
  if (markets[market]) return market;
  return Object.keys(markets)
    .sort()
    .find((handle) => geo && markets[handle].countries.map(fold).includes(fold(geo.country)));
}
