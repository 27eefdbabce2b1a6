import type { JsonObject } from '@planogram/problems';
import type { ShopifyClient } from './client.js';
import { readRegions } from './read-regions.js';
import type { Shop } from './read-shop.js';

/** Whom Shopify is asked about: a shopper in a country, or a buyer. */
export type Context = { readonly country: string } | { readonly companyLocationId: string };

/** The GraphQL argument that asks for a field as a country or a buyer sees it. */
export function argumentOf(context: Context): string {
  return 'country' in context
    ? `context: {country: ${context.country}}`
    : `context: {companyLocationId: ${JSON.stringify(context.companyLocationId)}}`;
}

/** The GraphQL field that says whether a publication, a sales channel's or a catalog's, has a product or variant. */
export function publishedOn(publicationId: string): string {
  return `publishedOnPublication(publicationId: ${JSON.stringify(publicationId)})`;
}

/** The fields of a product that `isOnChannel` reads. */
export function channelFields({ channel }: Shop): string {
  return channel ? `onChannel: ${publishedOn(channel.id)}` : 'publishedAt';
}

/** Whether a product is on retail's channel. Where that was not asked, its publishing date decides. */
export function isOnChannel(product: JsonObject): boolean {
  return Boolean(product.onChannel ?? product.publishedAt);
}

/** Tells whether any shopper gets a product: it must be on the sales channel, and in some region's catalogs. */
export class Retail {
  private constructor(
    private readonly shop: Shop,
    /** One of each region. */
    private readonly countries: readonly string[],
  ) {}

  static async read(client: ShopifyClient, shop: Shop): Promise<Retail> {
    const seesRegions = shop.scopes.missing(['read_markets', 'read_publications']).length === 0;
    return new Retail(
      shop,
      seesRegions ? (await readRegions(client)).flatMap(({ countries }) => countries[0] ?? []) : [],
    );
  }

  get productFields(): string {
    const inRegions = this.countries.map(
      (country) => `in${country}: publishedInContext(${argumentOf({ country })})`,
    );
    return ['publishedAt createdAt', channelFields(this.shop), ...inRegions].join(' ');
  }

  get variantFields(): string {
    return this.shop.channel ? `published: ${publishedOn(this.shop.channel.id)}` : '';
  }

  /** With a `publishedAt` that means sold at retail, where Shopify's means on the online store. */
  settle(product: JsonObject): JsonObject {
    const isInRegion =
      this.countries.length === 0 || this.countries.some((country) => product[`in${country}`]);
    return {
      ...product,
      publishedAt: isOnChannel(product) && isInRegion ? (product.publishedAt ?? product.createdAt) : null,
    };
  }
}
