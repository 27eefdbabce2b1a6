import {
  currencyOf,
  fold,
  type Catalog,
  type GrantedVariants,
  type ListEntry,
  type Market,
} from '@planogram/catalog';
import { entryOf, memoize } from '@planogram/problems';
import { derivedFrom, type Configuration } from './configuration.js';
import type { CatalogBody, GrantBody, Resource } from './resources.js';
import { settingsOf } from './settings.js';

// A catalog can be large, so each is compiled once, not once for each configuration that holds it.

const byVariant = <Entry extends ListEntry>(prices: readonly Entry[] = []): Map<number, Entry> =>
  new Map(prices.map((entry) => [entry.variantId, entry]));

const catalogsByStoreCurrency = memoize((_resource: Resource<'catalogs'>) => new Map<string, Catalog>());

function grantedBy({ variantIds, exceptVariantIds }: GrantBody): GrantedVariants | null {
  if (!exceptVariantIds?.length) return variantIds ? new Set(variantIds) : null;
  return { has: (id) => !exceptVariantIds.includes(id) && (variantIds?.includes(id) ?? true) };
}

function byProduct(grants: readonly GrantBody[] = []): Map<number, GrantedVariants | null> {
  const products = new Map<number, GrantedVariants | null>();
  for (const grant of grants) {
    const [earlier, later] = [products.get(grant.productId), grantedBy(grant)];
    products.set(
      grant.productId,
      earlier === undefined ? later : earlier && later && { has: (id) => earlier.has(id) || later.has(id) },
    );
  }
  return products;
}

/** Turns a stored catalog's lists into maps by product and by variant. */
export function compileCatalog(id: string, body: CatalogBody, storeCurrency: string): Catalog {
  const [products, retailExceptions] = [byProduct(body.products), byProduct(body.retailExceptions)];
  // An index only looks at the products that a catalog names.
  for (const productId of retailExceptions.keys()) entryOf(products, productId, () => new Set());
  const {
    currency = storeCurrency,
    exchangeRate,
    adjustmentPercent,
    compareAtMode,
    prices,
  } = body.priceList ?? {};
  const terms = {
    currency: currencyOf(currency),
    exchangeRate,
    adjustmentPercent,
    nullifiesCompareAt: compareAtMode === 'nullify',
  };
  return {
    id,
    includeRetail: body.includeRetail,
    retailExceptions,
    products,
    includedCollections: body.includedCollections && new Set(body.includedCollections),
    excludedCollections: new Set(body.excludedCollections),
    priceList: body.priceList && { catalogId: id, terms, prices: byVariant(prices) },
  };
}

/** A stored catalog, compiled. Undefined for one that is missing, a draft or archived. */
export function activeCatalogOf(id: string, configuration: Configuration): Catalog | undefined {
  const resource = configuration.all('catalogs').get(id);
  if (resource?.body.status !== 'active') return undefined;
  const { currency } = settingsOf(configuration);
  return entryOf(catalogsByStoreCurrency(resource), currency, () =>
    compileCatalog(id, resource.body, currency),
  );
}

/** A catalog without its prices, for a location that has only its products. */
export const productsHalfOf = memoize((catalog: Catalog): Catalog =>
  catalog.priceList ? { ...catalog, half: 'products', priceList: undefined } : catalog,
);

/** A catalog without its products, for a location that has only its prices. */
export const pricesHalfOf = memoize((catalog: Catalog): Catalog => ({
  ...catalog,
  half: 'prices',
  includeRetail: false,
  products: new Map(),
  includedCollections: new Set(),
}));

const compileMarket = memoize(({ id, body }: Resource<'markets'>): Market => ({
  handle: id,
  currency: currencyOf(body.currency),
  exchangeRate: body.exchangeRate,
  prices: byVariant(body.prices),
  excludedProductIds: new Set(body.excludedProductIds),
  excludedVariantIds: new Set(body.excludedVariantIds),
}));

interface KnownMarket {
  readonly market: Market;
  readonly countries: ReadonlySet<string>;
  readonly isDefault?: boolean;
  readonly partOf?: string;
  /** The revision that an index must have reached to hold its listings. */
  readonly indexedSince: number;
}

/** Every stored market, indexed yet or not, ascending by handle. */
export const marketsOf = derivedFrom(['markets'], (configuration): KnownMarket[] =>
  configuration.sorted('markets').map((resource) => ({
    market: compileMarket(resource),
    countries: new Set(resource.body.countries),
    isDefault: resource.body.isDefault,
    partOf: resource.body.partOf,
    indexedSince: resource.indexedSince,
  })),
);

/**
 * The market that is named, or its part for the country; else the one of the country; else the default. One that is
 * still being indexed does not exist yet.
 */
export function findMarket(
  named: string | undefined,
  country: string | undefined,
  configuration: Configuration,
  indexedRevision: number,
): Market | undefined {
  const served = marketsOf(configuration).filter(({ indexedSince }) => indexedSince <= indexedRevision);
  const code = country?.trim().toUpperCase() ?? '';
  const whole =
    served.find(({ market }) => market.handle === named) ??
    served.find(({ market }) => fold(market.handle) === fold(named ?? ''));
  const here = served.find(
    ({ countries, partOf }) => countries.has(code) && (!whole || partOf === whole.market.handle),
  );
  return (here ?? whole ?? served.find(({ isDefault }) => isDefault))?.market;
}
