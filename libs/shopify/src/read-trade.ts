import type { GrantBody, PriceListBody } from '@planogram/configuration';
import { precedenceOf, type CatalogPrecedence } from './precedence.js';
import { quotedPriceList } from './quoted-prices.js';
import { readBuyers, type BuyerGroup } from './read-buyers.js';
import { isActive, readMarketCatalogs, readPublished, type CatalogNode } from './read-catalogs.js';
import { readPriceList } from './read-price-list.js';
import type { Reader } from './read-shop.js';
import { readViews } from './read-views.js';
import { readWithheld } from './read-withheld.js';

/** What a B2B catalog grants and charges, whether buyers have it directly or through a market. */
export interface ShopCatalog {
  readonly id: string;
  readonly title: string;
  readonly status: string;
  /** None without a publication: such a catalog only adds prices. */
  products: readonly GrantBody[];
  readonly priceList?: PriceListBody;
}

/** A group of company locations, with the catalogs that decide their products and prices. */
export interface ShopBuyers extends BuyerGroup, CatalogPrecedence {
  seesRegion: boolean;
  /** Shopify's own prices for them, where their price lists alone do not give those. */
  quoted?: PriceListBody;
}

// Asking Shopify about one group takes a pass over every product.
const MOST_PRODUCTS_ASKED = 200_000;

/** The B2B catalogs, and what each group of buyers gets from them. */
export async function readTrade(reader: Reader): Promise<{ catalogs: ShopCatalog[]; groups: ShopBuyers[] }> {
  const { direct, ofMarkets, groups: found } = await readBuyers(reader.client);
  const catalogs = await readContents(reader, direct, ofMarkets);
  const groups = found.map((group): ShopBuyers => ({ ...group, ...precedenceOf(group.levels) }));
  const asked = (await worthAsking(reader, groups)).map((group) => ({
    group,
    context: { companyLocationId: group.locations[0]?.id ?? '' },
  }));
  for await (const [{ group }, view] of readViews(reader, asked)) {
    const lists = group.pricing.flatMap(({ id }) => catalogs.get(id)?.priceList ?? []);
    group.quoted = quotedPriceList(view, lists, reader.shop);
    // Some shops show nothing to a location that has no catalog.
    group.seesRegion &&= view.productIds.size > 0 || view.onChannel.size === 0;
    // A catalog that takes in every new product also has those that the sales channel lacks.
    for (const catalog of group.granting.flatMap(({ id }) => catalogs.get(id) ?? []))
      catalog.products = catalog.products.filter(
        ({ productId }) => view.productIds.has(productId) || view.onChannel.has(productId),
      );
  }
  return { catalogs: [...catalogs.values()], groups };
}

async function readContents(
  reader: Reader,
  direct: readonly CatalogNode[],
  ofMarkets: readonly CatalogNode[],
): Promise<Map<string, ShopCatalog>> {
  const published = new Map([
    ...(await readPublished(reader, 'COMPANY_LOCATION', direct)),
    ...(await readPublished(reader, 'MARKET', ofMarkets)),
  ]);
  const [nodes, { channel }] = [[...direct, ...ofMarkets], reader.shop];
  const publicationIds = nodes.flatMap(({ publication }) => publication?.id ?? []);
  const withheld = await readWithheld(
    reader,
    publicationIds.length && channel ? [channel.id, ...publicationIds] : publicationIds,
  );
  const catalogs = new Map<string, ShopCatalog>();
  for (const { id, title, status, publication, priceList } of nodes) {
    const limits = [publication, channel].map((each) => each && withheld.get(each.id));
    const products = (published.get(id) ?? []).map((productId) => {
      const except = [...new Set(limits.flatMap((limit) => limit?.get(productId) ?? []))].sort(
        (left, right) => left - right,
      );
      return { productId, exceptVariantIds: except.length ? except : undefined };
    });
    const list = priceList ? await readPriceList(reader.client, priceList) : undefined;
    catalogs.set(id, { id, title, status: status.toLowerCase(), products, priceList: list });
  }
  return catalogs;
}

/** All groups where that is affordable. Otherwise those whose prices only Shopify can work out: converted, or a region's. */
async function worthAsking(
  { client, shop }: Reader,
  groups: readonly ShopBuyers[],
): Promise<readonly ShopBuyers[]> {
  const { productsCount } = await client.query<{ productsCount: { count: number } }>(
    'query Count { productsCount(limit: null) { count } }',
  );
  if (groups.length * productsCount.count <= MOST_PRODUCTS_ASKED) return groups;
  const pricedMarkets = new Set<string>();
  for (const id of new Set(groups.flatMap(({ region }) => region?.lineage ?? [])))
    if ((await readMarketCatalogs(client, id)).some((catalog) => isActive(catalog) && catalog.priceList))
      pricedMarkets.add(id);
  return groups.filter(
    ({ currencies, pricing, region }) =>
      [...currencies, ...pricing.map(({ priceList }) => priceList?.currency)].some(
        (code) => code !== shop.currencyCode,
      ) ||
      (pricing.length === 0 && region?.lineage.some((id) => pricedMarkets.has(id))),
  );
}
