import {
  Audience,
  listingOf,
  termsKeyOf,
  type Catalog,
  type Listing,
  type Product,
  type ProductRecord,
  type Scope,
} from '@planogram/catalog';
import { entryOf, memoize } from '@planogram/problems';
import { buyerAudiencesOf } from './audiences.js';
import { derivedFrom, type Configuration } from './configuration.js';
import { hashOfId, IdFilter } from './id-filter.js';
import { scopeOf } from './scopes.js';
import { marketsOf } from './trade.js';

export interface DistinctListing {
  readonly listing: Listing;
  /** The keys of the scopes that see the product so. */
  readonly scopes: string[];
  /** The keys of the scopes whose base is among `scopes`, but which see it otherwise or not at all. */
  readonly except: string[];
}

/** An audience, with its scope in no market and then in each one. */
interface Viewers {
  readonly audience: Audience;
  readonly termsKey: string;
  readonly scopes: readonly Scope[];
}

interface CatalogInUse {
  readonly catalog: Catalog;
  readonly products: IdFilter;
  readonly variants: IdFilter;
  readonly buyers: Viewers[];
}

const filtersOf = memoize(({ products, priceList }: Catalog) => ({
  products: new IdFilter([...products.keys()]),
  variants: new IdFilter([...(priceList?.prices.keys() ?? [])]),
}));

const directoryOf = derivedFrom(
  ['catalogs', 'company-locations', 'inventory-locations', 'markets', 'settings'],
  (configuration) => {
    const markets = [undefined, ...marketsOf(configuration).map(({ market }) => market)];
    const viewersOf = (audience: Audience): Viewers => ({
      audience,
      termsKey: termsKeyOf(audience.catalogs ?? []),
      scopes: markets.map((market) => scopeOf(audience, market, configuration)),
    });
    const bases = new Map<string, Viewers>();
    const catalogs = new Map<Catalog, CatalogInUse>();
    for (const audience of buyerAudiencesOf(configuration).values()) {
      const { base } = audience;
      if (base) entryOf(bases, base.key, () => viewersOf(base));
      const buyers = viewersOf(audience);
      for (const catalog of audience.catalogs ?? []) {
        entryOf(catalogs, catalog, () => ({ catalog, ...filtersOf(catalog), buyers: [] })).buyers.push(
          buyers,
        );
      }
    }
    const common = [viewersOf(Audience.RETAIL), ...[...bases.values()].sort(byKey)];
    return { markets, common, catalogs: [...catalogs.values()] };
  },
);

/**
 * The different ways in which a product is seen, over every scope. The work grows with the catalogs that name the
 * product, not with the audiences that exist: any other sees it as its base does, or not at all.
 */
export function distinctListingsOf(record: ProductRecord, configuration: Configuration): DistinctListing[] {
  const { markets, common, catalogs } = directoryOf(configuration);
  const distinct = new Map<string, DistinctListing>();
  const groups = groupAlike(record.product, catalogs);
  for (const market of markets.keys()) {
    const scopeFor = ({ scopes }: Viewers): Scope => scopes[market] as Scope;
    const listFor = (scope: Scope): DistinctListing | undefined => {
      const listing = listingOf(record, scope);
      return listing && entryOf(distinct, signatureOf(listing), () => ({ listing, scopes: [], except: [] }));
    };
    const ofCommon = new Map(common.map(scopeFor).map((scope) => [scope.key, listFor(scope)]));
    for (const [key, seen] of ofCommon) seen?.scopes.push(key);
    for (const group of groups) {
      const own = listFor(scopeFor(group[0] as Viewers));
      for (const { key, base } of group.map(scopeFor)) {
        const inherited = base && ofCommon.get(base.key);
        if (own === inherited) continue;
        inherited?.except.push(key);
        own?.scopes.push(key);
      }
    }
  }
  return [...distinct.values()];
}

/** The audiences with a catalog that names the product, in groups that are sure to see it alike. */
function groupAlike(product: Product, catalogs: readonly CatalogInUse[]): Viewers[][] {
  const productHash = hashOfId(product.id);
  const variantHashes = product.variants.map(({ id }) => hashOfId(id));
  const concerned = new Set<Viewers>();
  const withFixedPrices = new Set<Viewers>();
  for (const { catalog, products, variants, buyers } of catalogs) {
    const fixesPrice =
      variantHashes.some((hash) => variants.mayHave(hash)) &&
      product.variants.some(({ id }) => catalog.priceList?.prices.has(id));
    if (!fixesPrice && !(products.mayHave(productHash) && catalog.products.has(product.id))) continue;
    for (const each of buyers) {
      concerned.add(each);
      if (fixesPrice) withFixedPrices.add(each);
    }
  }
  const groups = new Map<string, Viewers[]>();
  // In a fixed order, so that the same listings always make the same documents.
  for (const buyers of [...concerned].sort(byKey)) {
    const visible = buyers.audience.variantsOf(product);
    const variantsKey =
      visible.length === product.variants.length ? '' : `of ${visible.map(({ id }) => id).join()}`;
    entryOf(
      groups,
      withFixedPrices.has(buyers) ? buyers.audience.key : buyers.termsKey + variantsKey,
      () => [],
    ).push(buyers);
  }
  return [...groups.values()];
}

function byKey(left: Viewers, right: Viewers): number {
  return left.audience.key < right.audience.key ? -1 : 1;
}

function signatureOf({ currency, variants }: Listing): string {
  let signature = currency.code;
  for (const { variant, price, compareAtPrice, cost, available, stock } of variants) {
    signature += `|${variant.id},${price},${compareAtPrice},${cost},${available},${stock}`;
  }
  return signature;
}
