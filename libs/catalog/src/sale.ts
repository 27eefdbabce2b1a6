import type { MinorUnits } from './money.js';
import type { Price } from './pricing.js';

/** The compare-at price, with null for the 0 that shops and their exports write for none. */
export function compareAtPriceOf({ compareAtPrice }: Price): MinorUnits | null {
  return compareAtPrice === 0 ? null : compareAtPrice;
}

/** Only a compare-at price above the price makes a sale. */
export function isOnSale({ price, compareAtPrice }: Price): boolean {
  return compareAtPrice !== null && compareAtPrice > price;
}
