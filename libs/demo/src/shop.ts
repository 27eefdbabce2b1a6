import type { Product } from '@planogram/catalog';
import { generateHistory, type DemoHistory } from './history/generate-history.js';
import { generateTraffic, type DemoTraffic } from './history/generate-traffic.js';
import type { DemoOptions } from './options.js';
import { generateProduct } from './products/generate-product.js';
import { attributes } from './resources/attributes.js';
import { blocks } from './resources/blocks.js';
import { breakouts } from './resources/breakouts.js';
import { collections } from './resources/collections.js';
import { filterSets } from './resources/filter-sets.js';
import type { DemoResource } from './resources/resource.js';
import { rules } from './resources/rules.js';
import { idsOf } from './resources/selection.js';
import { sortOrders } from './resources/sort-orders.js';
import { synonyms } from './resources/synonyms.js';
import { generateTrade } from './trade.js';
import { translateProduct } from './translations/translate-product.js';

const PRODUCT_COUNT = 1500;

interface DemoShop extends Omit<DemoHistory, 'visits'> {
  readonly products: readonly Product[];
  /** In an order in which they can be saved: none names a later one. */
  readonly resources: readonly DemoResource[];
  readonly traffic: DemoTraffic;
}

/** Makes the whole demo store: products, configuration and history. */
export function generateShop(options: DemoOptions): DemoShop {
  const products = Array.from({ length: PRODUCT_COUNT }, (_, index) => generateProduct(index, options));
  const trade = generateTrade(products, Math.max(...idsOf(products)) + 1, options.now);
  const { visits, orders, events } = generateHistory(products, options);
  const resources = [
    ...attributes(),
    ...sortOrders(),
    ...collections(products, options.now),
    ...breakouts(),
    ...filterSets(),
    ...rules(products, options.now),
    ...blocks(),
    ...synonyms(),
    ...trade.resources,
  ];
  const { answers, experiment } = generateTraffic(products, resources, visits, options);
  return {
    products: [...products.map(translateProduct), ...trade.products],
    resources,
    traffic: { answers: [...answers, ...trade.answers], experiment },
    orders: [...orders, ...trade.orders],
    events,
  };
}
