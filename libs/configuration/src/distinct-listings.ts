import {
  Audience,
  listingOf,
  termsKeyOf,
  type Catalog,
  type Listing,
  type Market,
  type Product,
  type ProductRecord,
} from '@planogram/catalog';
import { entryOf } from '@planogram/problems';
import { buyerAudiencesOf } from './audiences.js';
import { derivedFrom, type Configuration } from './configuration.js';
import { scopeOf } from './scopes.js';
import { marketsOf } from './trade.js';

export interface DistinctListing {
  readonly listing: Listing;
  /** The keys of the scopes that see the product so. */
  readonly scopes: string[];
  /** The keys of the scopes whose base is among `scopes`, but which see it otherwise or not at all. */
  readonly except: string[];
}

interface Buyers {
  readonly audience: Audience;
  readonly termsKey: string;
}

const directoryOf = derivedFrom(['catalogs', 'company-locations', 'settings'], (configuration) => {
  const bases = new Map<string, Audience>();
  const buyersByCatalog = new Map<Catalog, Buyers[]>();
  for (const audience of buyerAudiencesOf(configuration).values()) {
    const { base, catalogs } = audience;
    if (base) entryOf(bases, base.key, () => base);
    const buyers = { audience, termsKey: termsKeyOf(catalogs ?? []) };
    for (const catalog of catalogs ?? []) entryOf(buyersByCatalog, catalog, () => []).push(buyers);
  }
  return { common: [Audience.RETAIL, ...bases.values()], buyersByCatalog };
});

/**
 * The different ways in which a product is seen, over every scope. The work grows with the catalogs that name the
 * product, not with the audiences that exist: any other sees it as its base does, or not at all.
 */
export function distinctListingsOf(record: ProductRecord, configuration: Configuration): DistinctListing[] {
  const { common, buyersByCatalog } = directoryOf(configuration);
  const distinct = new Map<string, DistinctListing>();
  const listFor = (audience: Audience, market: Market | undefined): DistinctListing | undefined => {
    const listing = listingOf(record, scopeOf(audience, market, configuration));
    return listing && entryOf(distinct, signatureOf(listing), () => ({ listing, scopes: [], except: [] }));
  };
  const groups = groupAlike(record.product, buyersByCatalog);
  for (const market of [undefined, ...marketsOf(configuration).map((known) => known.market)]) {
    const keyOf = (audience: Audience): string => scopeOf(audience, market, configuration).key;
    const ofCommon = new Map(common.map((audience) => [audience.key, listFor(audience, market)]));
    for (const audience of common) ofCommon.get(audience.key)?.scopes.push(keyOf(audience));
    for (const group of groups) {
      const own = listFor(group[0] as Audience, market);
      for (const audience of group) {
        const inherited = audience.base && ofCommon.get(audience.base.key);
        if (own === inherited) continue;
        inherited?.except.push(keyOf(audience));
        own?.scopes.push(keyOf(audience));
      }
    }
  }
  return [...distinct.values()];
}

/** The audiences with a catalog that names the product, in groups that are sure to see it alike. */
function groupAlike(
  product: Product,
  buyersByCatalog: ReadonlyMap<Catalog, readonly Buyers[]>,
): Audience[][] {
  const concerned = new Set<Buyers>();
  const withFixedPrices = new Set<Catalog>();
  for (const [catalog, buyers] of buyersByCatalog) {
    const prices = catalog.priceList?.prices;
    const fixesPrice = prices !== undefined && product.variants.some(({ id }) => prices.has(id));
    if (fixesPrice) withFixedPrices.add(catalog);
    if (fixesPrice || catalog.products.has(product.id)) for (const each of buyers) concerned.add(each);
  }
  const groups = new Map<string, Audience[]>();
  for (const { audience, termsKey } of concerned) {
    const hasFixedPrice = audience.catalogs?.some((catalog) => withFixedPrices.has(catalog));
    const visible = audience.variantsOf(product);
    const variantsKey =
      visible.length === product.variants.length ? 'all' : visible.map(({ id }) => id).join();
    entryOf(groups, hasFixedPrice ? audience.key : termsKey + variantsKey, () => []).push(audience);
  }
  // In a fixed order, so that the same listings always make the same documents.
  return [...groups.values()]
    .map((group) => group.sort(byKey))
    .sort((left, right) => byKey(left[0] as Audience, right[0] as Audience));
}

function byKey(left: Audience, right: Audience): number {
  return left.key < right.key ? -1 : 1;
}

function signatureOf({ currency, variants }: Listing): string {
  let signature = currency.code;
  for (const { variant, price, compareAtPrice, available, stock } of variants) {
    signature += `|${variant.id},${price},${compareAtPrice},${available},${stock}`;
  }
  return signature;
}
