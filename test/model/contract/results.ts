import { valuesOf, type Reader } from './attributes.js';
import { comparisonsIn, conjunctsOf, matches, matchingVariants } from './conditions.js';
import type { SeenProduct, SeenVariant } from './shopper-view.js';
import type { Comparison, Store, Visit } from './store.js';
import { fold } from './text.js';

const SKU_MATCHES = ['eq', 'in', 'contains', 'beginsWith', 'endsWith'];

/** The parts of a result that depend on the shopper or the request. */
export function resultOf(store: Store, product: SeenProduct) {
  const shopper: Reader = { store, role: 'shopper' };
  const read = (code: string) => valuesOf(code, product, product.variants[0], shopper)[0] ?? null;
  return {
    id: product.id,
    available: read('available'),
    price_range: {
      from: read('price'),
      to: read('price_range.to'),
      compare_at_price: read('compare_at_price'),
    },
    variants: product.variants.map(variantResult),
  };
}

/** What `first_or_matched_variant` may be: one variant, unless the contract leaves the SKU match open. */
export function featurableVariants(store: Store, visit: Visit, product: SeenProduct) {
  const shopper: Reader = { store, role: 'shopper' };
  const matching = matchingVariants(visit.filter, product, shopper);
  const onSku = comparisonsIn(visit.filter).filter(({ property }) => property === 'variants.sku');
  const isPlainMatch = (comparison: Comparison) =>
    SKU_MATCHES.includes(comparison.operator) && conjunctsOf(visit.filter).includes(comparison);
  if (!onSku.every(isPlainMatch)) return matching.map(variantResult);

  const preferences: ((variant: SeenVariant) => boolean)[] = [
    (variant) => matches({ any: onSku }, { ...product, variants: [variant] }, shopper),
    ({ options }) =>
      visit.defaultSelectedOptions.every(
        ({ optionCode, value }) => fold(options.get(fold(optionCode)) ?? '') === fold(value),
      ),
    ({ available }) => available,
  ];
  const [featured] = preferences.reduce(
    (variants, isPreferred) => (variants.some(isPreferred) ? variants.filter(isPreferred) : variants),
    matching,
  );
  return [variantResult(featured)];
}

const variantResult = ({ id, available, price, compareAtPrice }) => ({
  id,
  available,
  price: price.toFixed(2),
  compare_at_price: compareAtPrice?.toFixed(2) ?? null,
});
