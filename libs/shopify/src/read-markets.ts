import type { MarketBody } from '@planogram/configuration';
import { entryOf } from '@planogram/problems';
import { readSomeVariantId } from './bulk.js';
import { isActive, readMarketCatalogs, readPublished, type CatalogNode } from './read-catalogs.js';
import { readBackupCountry, readRegions, type Region } from './read-regions.js';
import type { Reader } from './read-shop.js';
import { asPriceList, readViews, type Pricing } from './read-views.js';
import { readWithheld } from './read-withheld.js';
import { argumentOf, type Context } from './retail.js';

/** A region's countries that pay in one currency. */
export interface ShopMarket {
  /** Of the region. */
  readonly id: string;
  readonly handle: string;
  readonly body: Omit<MarketBody, 'excludedProductIds'>;
  /** What its shoppers get: on the sales channel, and in its catalogs. */
  readonly productIds: ReadonlySet<number>;
}

interface Part {
  readonly region: Region;
  readonly handle: string;
  readonly currency: string;
  readonly countries: readonly string[];
  readonly context: Context;
}

/** One market for each currency of each region, with the prices and products that Shopify gives its shoppers. */
export async function readMarkets(reader: Reader): Promise<ShopMarket[]> {
  const [regions, backup] = [await readRegions(reader.client), await readBackupCountry(reader.client)];
  const currencies = await readCurrencies(
    reader,
    regions.flatMap(({ countries }) => countries),
  );
  const parts = regions.flatMap((region) => partsOf(region, currencies, reader.shop.currencyCode));
  const excluded = await readExcludedVariants(reader, regions);
  const markets: ShopMarket[] = [];
  for await (const [{ region, handle, currency, countries }, view] of readViews(reader, parts)) {
    if ((view.currency ?? currency) !== currency)
      throw new Error(`The currency of ${handle} changed while it was read.`);
    const { exchangeRate, prices } = asPriceList(view.quotes, currency, reader.shop);
    const { currencyCode, manualRate } = region.baseCurrency ?? {};
    const isManual = currencyCode === currency && currency !== reader.shop.currencyCode && manualRate;
    const body = {
      countries,
      currency,
      exchangeRate: isManual ? Number(manualRate) : exchangeRate,
      prices,
      excludedVariantIds: excluded.get(region),
      isDefault: countries.some((country) => country === backup) || undefined,
      partOf: handle === region.handle ? undefined : region.handle,
    };
    markets.push({
      id: region.id,
      handle,
      body,
      productIds: new Set([...view.productIds].filter((id) => view.onChannel.has(id))),
    });
  }
  return markets;
}

/** With local currencies a country's is not its market's, so Shopify is asked for a price in each. */
async function readCurrencies(
  { client }: Reader,
  countries: readonly string[],
): Promise<Map<string, string>> {
  const id = countries.length ? await readSomeVariantId(client) : undefined;
  if (!id) return new Map();
  const fields = countries.map(
    (country) => `${country}: contextualPricing(${argumentOf({ country })}) { price { currencyCode } }`,
  );
  const { productVariant } = await client.query<{ productVariant: Record<string, Pricing> | null }>(
    `query Currencies($id: ID!) { productVariant(id: $id) { ${fields.join(' ')} } }`,
    { id },
  );
  if (!productVariant) throw new Error(`Shopify gave no ${id}. It may have been deleted meanwhile.`);
  return new Map(Object.entries(productVariant).map(([country, { price }]) => [country, price.currencyCode]));
}

/** The part in the base currency keeps the region's handle; without one, the largest does. */
function partsOf(region: Region, currencies: ReadonlyMap<string, string>, shopCurrency: string): Part[] {
  const base = region.baseCurrency?.currencyCode ?? shopCurrency;
  const byCurrency = new Map<string, string[]>();
  for (const country of region.countries)
    entryOf(byCurrency, currencies.get(country) ?? base, () => []).push(country);
  const rankOf = ([currency, countries]: [string, string[]]): number =>
    currency === base ? Infinity : countries.length;
  return [...byCurrency]
    .sort((left, right) => rankOf(right) - rankOf(left))
    .map(([currency, countries], index) => ({
      region,
      handle: index === 0 ? region.handle : `${region.handle}-${currency.toLowerCase()}`,
      currency,
      countries,
      context: { country: countries[0] as string },
    }));
}

/** The variants that each of a region's catalogs with their product leaves out. */
async function readExcludedVariants(
  reader: Reader,
  regions: readonly Region[],
): Promise<Map<Region, number[]>> {
  const ofMarket = new Map<string, CatalogNode[]>();
  for (const id of new Set(regions.flatMap(({ lineage }) => lineage)))
    ofMarket.set(id, (await readMarketCatalogs(reader.client, id)).filter(isActive));
  const catalogs = [...ofMarket.values()].flat();
  const withheld = await readWithheld(
    reader,
    catalogs.flatMap(({ publication }) => publication?.id ?? []),
  );
  if ([...withheld.values()].every(({ size }) => size === 0)) return new Map();
  const published = await readPublished(reader, 'MARKET', catalogs);
  return new Map(
    regions.map((region) => {
      const own = region.lineage
        .flatMap((id) => ofMarket.get(id) ?? [])
        .map(({ id, publication }) => ({
          products: new Set(published.get(id)),
          left: withheld.get(publication?.id ?? ''),
        }));
      const isSold = (productId: number, variantId: number): boolean =>
        own.some(
          ({ products, left }) => products.has(productId) && !left?.get(productId)?.includes(variantId),
        );
      const unsold = own.flatMap(({ left = [] }) =>
        [...left].flatMap(([productId, ids]) => ids.filter((id) => !isSold(productId, id))),
      );
      return [region, [...new Set(unsold)].sort((left, right) => left - right)];
    }),
  );
}
