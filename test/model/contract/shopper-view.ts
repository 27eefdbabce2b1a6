import type { Store } from './store.js';
import { fold } from './text.js';

export interface SeenVariant {
  id: number;
  sku?: string;
  /** By folded option name. */
  options: Map<string, string>;
  price: number;
  compareAtPrice: number | null;
  available: boolean;
}

export interface SeenProduct {
  id: number;
  /** The fields that are the same for every shopper. */
  fields: any;
  variants: SeenVariant[];
}

/** What exists for a retail shopper. No other part of the model decides access, prices or availability. */
export function productsSeen(store: Store): SeenProduct[] {
  return store.products
    .filter(({ status = 'active' }) => status === 'active')
    .filter((product) => !product.b2b_only && product.published_at !== null)
    .map(({ variants, ...fields }) => ({
      id: fields.id,
      fields,
      variants: variants
        .filter((variant) => !variant.b2b_only)
        .map((variant) => ({
          id: variant.id,
          sku: variant.sku,
          options: optionsOf(fields, variant),
          ...resolvedPrices(variant),
          available: isAvailable(variant),
        })),
    }))
    .filter(({ variants }) => variants.length > 0);
}

function optionsOf(product, variant) {
  return new Map<string, string>(
    product.options
      .map(({ name }, index) => [fold(name), variant[`option${index + 1}`]])
      .filter(([name, value]) => value && !(name === 'title' && value === 'Default Title')),
  );
}

function resolvedPrices({ price, compare_at_price }) {
  return { price: Number(price), compareAtPrice: compare_at_price ? Number(compare_at_price) : null };
}

function isAvailable(variant): boolean {
  const sellsWithoutStock = variant.inventory_policy === 'continue';
  if (variant.inventory_levels) {
    const stock = Object.values<number>(variant.inventory_levels).reduce((sum, quantity) => sum + quantity);
    return sellsWithoutStock || stock > 0;
  }
  if (variant.available !== undefined) return variant.available;
  if (variant.inventory_management) return sellsWithoutStock || variant.inventory_quantity > 0;
  return true;
}
