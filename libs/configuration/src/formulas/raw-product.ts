import {
  jsonValueOf,
  metafieldsOf,
  toMajorUnits,
  type ListingValues,
  type MinorUnits,
  OPTION_SLOTS,
} from '@planogram/catalog';

type Read = (listed: ListingValues) => unknown;

const PLAIN_FIELDS = [
  'id',
  'handle',
  'title',
  'body_html',
  'vendor',
  'product_type',
  'tags',
  'status',
  'published_at',
  'created_at',
  'updated_at',
  'b2b_only',
  'options',
] as const;

const ofAttribute =
  (code: string): Read =>
  ({ listing, attributes }) =>
    jsonValueOf(listing, attributes.get(code));

/** The fields of `_raw:raw`. Each is made only when a formula reads it. */
export const RAW_FIELDS: ReadonlyMap<string, Read> = new Map<string, Read>([
  ...PLAIN_FIELDS.map((name): [string, Read] => [name, ({ listing }) => listing.product[name] ?? null]),
  ['images', ({ listing }) => listing.images],
  ['featured_media', ({ listing }) => listing.images[0] ?? null],
  ['price', ofAttribute('price')],
  ['compare_at_price', ofAttribute('compare_at_price')],
  ['currency', ({ listing }) => listing.currency.code],
  ['metafields', (listed) => metafieldsOf(listed, () => true)],
  ['variants', variantsOf],
]);

function variantsOf({ listing }: ListingValues): object[] {
  const money = (units: MinorUnits | null): number | null =>
    units === null ? null : toMajorUnits(units, listing.currency);
  return listing.variants.map(({ variant, price, compareAtPrice, cost, available, stock }, index) => ({
    id: variant.id,
    position: index + 1,
    title:
      OPTION_SLOTS.map((slot) => variant[slot])
        .filter(Boolean)
        .join(' / ') || 'Default Title',
    sku: variant.sku ?? null,
    barcode: variant.barcode ?? null,
    option1: variant.option1 ?? null,
    option2: variant.option2 ?? null,
    option3: variant.option3 ?? null,
    price: money(price),
    compare_at_price: money(compareAtPrice),
    cost: money(cost),
    available,
    b2b_only: variant.b2b_only ?? false,
    inventory_management: variant.inventory_management ?? null,
    inventory_policy: variant.inventory_policy,
    inventory_quantity: stock,
    featured_image: variant.featured_image ?? null,
    created_at: variant.created_at ?? listing.product.created_at ?? null,
  }));
}
