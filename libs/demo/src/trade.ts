import type { Product, Variant } from '@planogram/catalog';
import { HISTORY_DAYS } from './history/generate-history.js';
import type { DemoAnswer } from './history/generate-traffic.js';
import { resourcesOf, type DemoResource } from './resources/resource.js';
import { buyable, idsOf, inDepartment, ofType } from './resources/selection.js';
import { DAY, HOUR, timestamp } from './time.js';

const TRADE_ONLY_PRODUCTS = 6;
const CASE_SIZE = 12;
const RESELLER = '123456789';
const CAMP = '987654321';
/** By how many days ago it was, the number of lines of an order. They differ, so that some products are ordered more often than others. */
const ORDERS = new Map([
  [10, 2],
  [40, 4],
  [70, 6],
]);
const PRODUCTS_SEEN = 6;

/** The invented company locations, by id. */
export const DEMO_BUYERS = {
  [RESELLER]: {
    company: 'Switchback Outfitters',
    name: 'Main store',
    catalogs: ['resellers', 'case-goods'],
  },
  [CAMP]: { company: 'Loon Lake Camps', name: 'Quartermaster', catalogs: ['camp-contract'] },
};

interface Trade {
  /** Products that only buyers can see. */
  readonly products: readonly Product[];
  readonly resources: readonly DemoResource[];
  readonly orders: readonly object[];
  readonly answers: readonly DemoAnswer[];
}

/** Two companies, one that resells everything and one that buys a short list, and a second market. */
export function generateTrade(retail: readonly Product[], firstFreeId: number, now: number): Trade {
  const stocked = buyable(retail);
  const camping = inDepartment(stocked, 'camping').slice(0, 40);
  const cases = inDepartment(stocked, 'accessories')
    .slice(0, TRADE_ONLY_PRODUCTS)
    .map((product, index) => byTheCase(product, firstFreeId + index));
  return {
    products: cases,
    orders: [...ordersOf(RESELLER, cases, now), ...ordersOf(CAMP, camping, now)],
    answers: [...answersOf(RESELLER, 'wholesale', cases, now), ...answersOf(CAMP, 'camping', camping, now)],
    resources: [
      ...resourcesOf('collections', {
        wholesale: { title: 'By the case', productIds: idsOf(cases), b2bOnly: true },
      }),
      ...resourcesOf('markets', {
        europe: {
          countries: ['AT', 'BE', 'DE', 'ES', 'FI', 'FR', 'IE', 'IT', 'NL', 'PT'],
          currency: 'EUR',
          exchangeRate: 0.92,
          excludedProductIds: idsOf(ofType(retail, 'Stoves')),
        },
      }),
      ...resourcesOf('catalogs', {
        resellers: {
          title: 'Resellers: everything at 30% off',
          includeRetail: true,
          priceList: { adjustmentPercent: -30, compareAtMode: 'nullify' },
        },
        'case-goods': {
          title: 'Goods by the case',
          products: cases.map(({ id }) => ({ productId: id })),
          includedCollections: ['wholesale'],
        },
        'camp-contract': {
          title: 'Camp equipment contract',
          products: camping.map(({ id }) => ({ productId: id })),
          includedCollections: ['camping'],
          priceList: { prices: camping.flatMap(({ variants }) => variants.map(contractPrice)) },
        },
      }),
      ...resourcesOf('company-locations', DEMO_BUYERS),
    ],
  };
}

function ordersOf(location: string, products: readonly Product[], now: number): object[] {
  return [...ORDERS].map(([daysAgo, count], month) => ({
    id: `demo-${location}-${month}`,
    created_at: timestamp(now - daysAgo * DAY),
    session_id: `demo-${location}-day-${daysAgo}`,
    company_location_id: location,
    line_items: products
      .slice(0, count)
      .flatMap(({ id, variants }) =>
        variants
          .slice(0, 1)
          .map((variant) => ({ product_id: id, variant_id: variant.id, quantity: 4, price: variant.price })),
      ),
  }));
}

/** A buyer looks at their collection every other day, and fills the cart from it before each order. */
function answersOf(
  location: string,
  collection: string,
  products: readonly Product[],
  now: number,
): DemoAnswer[] {
  const ids = idsOf(products.slice(0, PRODUCTS_SEEN));
  return Array.from({ length: HISTORY_DAYS / 2 }, (_, index) => {
    const daysAgo = 2 * index;
    const ordered = ids.slice(0, ORDERS.get(daysAgo) ?? 0);
    const clicked = ordered.length ? ordered : ids.filter((_, place) => place === index % PRODUCTS_SEEN);
    return {
      at: now - daysAgo * DAY - HOUR,
      sessionId: `demo-${location}-day-${daysAgo}`,
      surface: { collection, device: 'desktop', audience: 'wholesale' },
      acts: [
        ...ids.map((id) => ['product_impression', id] as const),
        ...clicked.map((id) => ['product_click', id] as const),
        ...ordered.map((id) => ['add_to_cart', id] as const),
      ],
    };
  });
}

function byTheCase(product: Product, id: number): Product {
  const variants = product.variants.map(({ compare_at_price, cost, ...variant }, index) => ({
    ...variant,
    id: id * 100 + index + 1,
    sku: `${variant.sku}-C${CASE_SIZE}`,
    price: wholeDollars(variant, CASE_SIZE * 0.85),
  }));
  return {
    ...product,
    id,
    handle: `${product.handle}-case`,
    title: `${product.title}, case of ${CASE_SIZE}`,
    b2b_only: true,
    variants,
  };
}

function contractPrice(variant: Variant): object {
  return {
    variantId: variant.id,
    price: wholeDollars(variant, 0.8),
    quantityRule: { minimum: 4, increment: 2 },
    priceBreaks: [{ minimumQuantity: 20, price: wholeDollars(variant, 0.7) }],
  };
}

function wholeDollars({ price }: Pick<Variant, 'price'>, factor: number): string {
  return Math.ceil(Number(price) * factor).toFixed(2);
}
