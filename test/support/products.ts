type VariantSketch = [color: string | null, size: string | null, price: number | string, extra?: object];

/** A product with one variant, or with a colour, a size and a price for each. Variant ids are `id * 100 + index`. */
export function product(
  id: number,
  { price = 10, variants, ...fields }: { variants?: VariantSketch[]; [field: string]: any } = {},
) {
  const base = { id, handle: `item-${id}`, title: `Item ${id}`, ...fields };
  if (!variants) return { ...base, variants: [{ id: id * 100, price: String(price) }] };
  return {
    ...base,
    options: [{ name: 'Color' }, { name: 'Size' }],
    variants: variants.map(([option1, option2, amount, extra], index) => ({
      id: id * 100 + index,
      option1,
      option2,
      price: String(amount),
      ...extra,
    })),
  };
}

export const metafield = (key: string, type: string, value: unknown) => ({
  namespace: 'custom',
  key,
  type,
  value,
});
export const where = (filter_group: unknown) => ({ filter_group });
export const sorted = (sort_order_code: string) => ({ sort_order_code });
export const page = (number: number, limit: number) => ({ pagination: { page: number, limit } });
export const counted = (...facets: string[]) => ({ facets, retrieveFacetCount: true });
export const ranged = (...facets: string[]) => ({ facets, includeFacetRanges: true });
