import { fold, optionCode, type AttributeRegistry, type ListingValues } from '@planogram/catalog';
import { ALWAYS, holdsOnVariant, leavesOf, passes, type Condition } from '@planogram/conditions';
import { memoize, memoizeInPlace } from '@planogram/problems';
import type { SelectedOptionDto } from './storefront-request.dto.js';

// Read once for a request, not once for each of its products.
const wishesOf = memoize((preferred: readonly SelectedOptionDto[]) =>
  memoize((attributes: AttributeRegistry) =>
    preferred.flatMap(({ optionCode: code, name = '', value }) => {
      const attribute = attributes.find(optionCode((code ?? name).replace(/^options\./, '')));
      return attribute?.visible
        ? [{ attribute, test: { kind: 'oneOf', values: [fold(value)] } as const }]
        : [];
    }),
  ),
);

const summaryOf = memoizeInPlace(({ listing: { variants } }: ListingValues) => ({
  firstAvailable: Math.max(
    0,
    variants.findIndex(({ available }) => available),
  ),
  skus: variants.map(({ variant }) => fold(variant.sku ?? '')),
}));

/**
 * The index of `first_or_matched_variant`. Among the variants that satisfy the filter, it prefers
 * one whose SKU the filter or the query names, then the most preferred options, then one that is available.
 */
export function matchVariant(
  listed: ListingValues,
  { filter, sku }: { readonly filter: Condition; readonly sku?: string },
  preferred: readonly SelectedOptionDto[],
): number {
  const { firstAvailable, skus } = summaryOf(listed);
  if (filter === ALWAYS && preferred.length === 0 && !skus.some((each) => each === sku))
    return firstAvailable;
  const { variants } = listed.listing;
  const skuTests = leavesOf(filter).filter(
    ({ attribute, negated, test }) =>
      attribute.code === 'variants.sku' && !negated && test.kind !== 'present',
  );
  const wishes = wishesOf(preferred)(listed.attributes).map(({ attribute, test }) => ({
    values: listed.of(attribute),
    test,
  }));
  const merits = variants.map(({ variant, available }, index) => [
    Number(holdsOnVariant(filter, listed, index)),
    Number(skuTests.some(({ test }) => passes(test, variant.sku)) || skus[index] === sku),
    wishes.filter(({ values, test }) => passes(test, values[index])).length,
    Number(available),
  ]);
  return merits.reduce((best, merit, index) => (outranks(merit, merits[best] ?? []) ? index : best), 0);
}

function outranks(merits: readonly number[], others: readonly number[]): boolean {
  const decisive = merits.findIndex((merit, index) => merit !== others[index]);
  return (merits[decisive] ?? 0) > (others[decisive] ?? 0);
}
