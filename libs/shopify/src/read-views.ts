import { parseId, type Amount, type FixedPrice } from '@planogram/catalog';
import { chunksOf } from '@planogram/pacing';
import type { JsonObject } from '@planogram/problems';
import { edges, nodesOf, runOverProducts } from './bulk.js';
import type { Money } from './read-price-list.js';
import type { Reader, Shop } from './read-shop.js';
import { argumentOf, channelFields, isOnChannel, type Context } from './retail.js';

/** What is compared to tell whether Shopify and Planogram charge the same for a variant. */
export interface Offer {
  readonly price: Amount;
  readonly compareAtPrice: Amount | null;
}

/** What Shopify charges for a variant in one country or to one buyer. */
export interface Quote extends Offer {
  readonly variantId: number;
  readonly productId: number;
  /** The variant's own, in the shop's currency. */
  readonly own: Offer;
}

/** What Shopify itself says that someone sees and pays: converted, adjusted and rounded. */
export interface View {
  /** Undefined in a shop without products. */
  currency?: string;
  readonly productIds: Set<number>;
  /** The products on the sales channel, whoever looks. */
  readonly onChannel: ReadonlySet<number>;
  readonly quotes: Quote[];
}

/** A variant's contextual pricing, as Shopify sends it. */
export interface Pricing {
  readonly price: Money & { readonly currencyCode: string };
  readonly compareAtPrice: Money | null;
}

export const PRICING = 'price { amount currencyCode } compareAtPrice { amount }';

// The quotes of one operation are in memory together.
const VIEWS_AT_ONCE = 10;

/** Asks Shopify what each country or buyer sees and pays, several at a time. */
export async function* readViews<Viewer extends { readonly context: Context }>(
  { client, shop, memory }: Reader,
  viewers: readonly Viewer[],
): AsyncGenerator<[Viewer, View]> {
  for (const batch of chunksOf(viewers, VIEWS_AT_ONCE)) {
    const each = (field: string, selection = ''): string =>
      batch.map(({ context }, index) => `v${index}: ${field}(${argumentOf(context)}) ${selection}`).join(' ');
    const variants = edges(`id price compareAtPrice ${each('contextualPricing', `{ ${PRICING} }`)}`);
    const query = `{ products ${edges(`id ${channelFields(shop)} ${each('publishedInContext')} variants ${variants}`)} }`;
    const onChannel = new Set<number>();
    const views = batch.map((): View => ({ productIds: new Set(), onChannel, quotes: [] }));
    for await (const node of nodesOf<JsonObject>(await runOverProducts(client, 'prices', query, memory))) {
      const [id, productId] = [parseId(node.id), parseId(node.__parentId)];
      if (id === undefined) continue;
      if (!node.__parentId && isOnChannel(node)) onChannel.add(id);
      const own = { price: node.price, compareAtPrice: node.compareAtPrice } as Offer;
      views.forEach((view, index) => {
        const answer = node[`v${index}`];
        if (answer === true) view.productIds.add(id);
        if (productId === undefined) return;
        view.currency ??= (answer as Pricing).price.currencyCode;
        view.quotes.push({ variantId: id, productId, own, ...offerOf(answer as Pricing) });
      });
    }
    for (const [index, viewer] of batch.entries()) yield [viewer, views[index] as View];
  }
}

/** A compare-at price of zero counts as none. */
export function offerOf({ price, compareAtPrice }: Pricing): Offer {
  return {
    price: price.amount,
    compareAtPrice: Number(compareAtPrice?.amount) ? (compareAtPrice as Money).amount : null,
  };
}

/** Compares by value, so "5.0" is "5.00". */
export function isSameOffer(left: Offer, right: Offer): boolean {
  return (
    Number(left.price) === Number(right.price) && Number(left.compareAtPrice) === Number(right.compareAtPrice)
  );
}

/**
 * Quotes as fixed prices, less those that are the variant's own. In another currency, a variant that is newer than
 * they are gets their usual ratio, since Shopify does not tell an automatic rate.
 */
export function asPriceList(
  quotes: readonly Quote[],
  currency: string,
  shop: Shop,
): { currency: string; exchangeRate?: number; prices: FixedPrice[] } {
  const isForeign = currency !== shop.currencyCode;
  const ratios = quotes
    .flatMap(({ price, own }) =>
      Number(price) && Number(own.price) ? Number(price) / Number(own.price) : [],
    )
    .sort((left, right) => left - right);
  const median = ratios[ratios.length >> 1];
  return {
    currency,
    exchangeRate: isForeign && median ? Number(median.toPrecision(3)) : undefined,
    prices: quotes
      .filter((quote) => isForeign || !isSameOffer(quote, quote.own))
      .map(({ variantId, price, compareAtPrice }) => ({ variantId, price, compareAtPrice }))
      .sort((left, right) => left.variantId - right.variantId),
  };
}
