import { MAX_MINOR_UNITS, toMinorUnits, type Currency, type MinorUnits } from './money.js';
import type { Product, ProductRecord, Variant } from './product.js';
import type { Scope } from './scope.js';

export interface ListedVariant {
  readonly variant: Variant;
  readonly price: MinorUnits;
  readonly compareAtPrice: MinorUnits | null;
  readonly available: boolean;
  /** Summed over the locations that the scope sees; null if the variant states no stock. */
  readonly stock: number | null;
}

/** A product as one scope sees it. */
export interface Listing {
  /** Without its variants, so that nothing can reach one that the scope does not see. */
  readonly product: Omit<Product, 'variants'>;
  readonly firstSeenAt: number;
  readonly currency: Currency;
  readonly timeZone: string;
  /** Never empty. */
  readonly variants: readonly ListedVariant[];
  /** Handles of the collections that hold it. */
  readonly collections: readonly string[];
}

/** The listing, before its collections are known; undefined if the product does not exist for the scope. */
export function listingOf({ product, firstSeenAt }: ProductRecord, scope: Scope): Listing | undefined {
  if (product.status !== 'active' || product.b2b_only || product.published_at === null) return undefined;
  const { currency, timeZone } = scope;
  const variants = product.variants
    .filter((variant) => !variant.b2b_only)
    .map((variant) => listVariant(variant, currency))
    .filter(({ price }) => price <= MAX_MINOR_UNITS);
  return variants.length
    ? { product, firstSeenAt, currency, timeZone, variants, collections: [] }
    : undefined;
}

function listVariant(variant: Variant, currency: Currency): ListedVariant {
  const levels = variant.inventory_levels && Object.values(variant.inventory_levels);
  const stock = levels?.reduce((sum, level) => sum + level, 0) ?? variant.inventory_quantity ?? null;
  return {
    variant,
    price: toMinorUnits(variant.price, currency),
    compareAtPrice:
      variant.compare_at_price === undefined ? null : toMinorUnits(variant.compare_at_price, currency),
    available: isAvailable(variant, stock),
    stock,
  };
}

function isAvailable(variant: Variant, stock: number | null): boolean {
  const canBeSold = variant.inventory_policy === 'continue' || (stock ?? 0) > 0;
  if (variant.inventory_levels) return canBeSold;
  if (variant.available !== undefined) return variant.available;
  return variant.inventory_management === undefined || stock === null || canBeSold;
}
