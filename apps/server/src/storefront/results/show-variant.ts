import {
  compareAtPriceOf,
  formatMoney,
  OPTION_SLOTS,
  optionCode,
  translatedOption,
  translatedValue,
  variantMetafieldsOf,
  type Attribute,
  type Image,
  type ListedVariant,
  type ListingValues,
  type Translation,
  type VolumeTerms,
} from '@planogram/catalog';
import { memoizeInPlace } from '@planogram/problems';
import type { ShownImage, ShownVariant } from './shown-product.js';

export interface VisibleOption {
  readonly code: string;
  readonly name: string;
  readonly slot: (typeof OPTION_SLOTS)[number];
}

type Prices = Pick<
  ShownVariant,
  'price' | 'compare_at_price' | 'currency' | 'quantity_rule' | 'price_breaks'
>;

export const isVisible = ({ visible }: Attribute): boolean => visible;

export function ifVisible<Value>(
  { attributes }: ListingValues,
  code: string,
  value: Value,
): Value | undefined {
  return attributes.get(code).visible ? value : undefined;
}

export const visibleOptionsOf = memoizeInPlace(({ listing, attributes }: ListingValues): VisibleOption[] =>
  listing.product.options
    .map(({ name }, index) => ({ code: optionCode(name), name, slot: OPTION_SLOTS[index] ?? 'option1' }))
    .filter(({ code }) => attributes.get(code).visible),
);

export function showName(option: string, translation: Translation | undefined): string {
  return translatedOption(translation, option)?.name ?? option;
}

export function showValue(option: string, value: string, translation: Translation | undefined): string {
  return translatedValue(translation, option, value) ?? value.trim();
}

export function showImage({ src, alt }: Image): ShownImage {
  return { src, alt };
}

export function showVariant(
  listed: ListingValues,
  index: number,
  translation: Translation | undefined,
): ShownVariant {
  return { ...showUnpricedVariant(listed, index, translation), ...showVariantPrices(listed, index) };
}

export function showUnpricedVariant(
  listed: ListingValues,
  index: number,
  translation: Translation | undefined,
): Omit<ShownVariant, keyof Prices> {
  const each = listed.listing.variants[index] as ListedVariant;
  const { variant, available } = each;
  const metafields = variant.metafields && variantMetafieldsOf(each, listed.attributes, isVisible);
  const selected = visibleOptionsOf(listed).flatMap(({ name, slot }) =>
    variant[slot] === undefined
      ? []
      : [{ name: showName(name, translation), value: showValue(name, variant[slot], translation) }],
  );
  return {
    id: variant.id,
    title: selected.map(({ value }) => value).join(' / ') || 'Default Title',
    sku: ifVisible(listed, 'sku', ifVisible(listed, 'variants.sku', variant.sku ?? '')),
    barcode: ifVisible(listed, 'variants.barcode', variant.barcode),
    available: ifVisible(listed, 'variants.available', available),
    // Among the visible variants, since a gap would give a hidden one away.
    position: index + 1,
    inventory_policy: variant.inventory_policy.toUpperCase(),
    featured_media: variant.featured_image ? showImage(variant.featured_image) : null,
    selected_options: selected,
    // An empty object would tell that it has hidden ones.
    metafields: metafields && Object.keys(metafields).length ? metafields : undefined,
  };
}

export function showVariantPrices(listed: ListingValues, index: number): Prices {
  const { variants, currency } = listed.listing;
  const variant = variants[index] as ListedVariant;
  const compareAtPrice = compareAtPriceOf(variant);
  const prices = {
    price: ifVisible(listed, 'variants.price', formatMoney(variant.price, currency)),
    compare_at_price: ifVisible(
      listed,
      'compare_at_price',
      compareAtPrice === null ? null : formatMoney(compareAtPrice, currency),
    ),
    currency: currency.code,
  };
  return variant.volume ? { ...prices, ...showVolumeTerms(listed, variant.volume) } : prices;
}

function showVolumeTerms(listed: ListingValues, { rule, breaks }: VolumeTerms): Partial<Prices> {
  return {
    quantity_rule: rule && { ...rule, maximum: rule.maximum ?? null },
    price_breaks: ifVisible(listed, 'variants.price', breaks)?.map(({ minimumQuantity, price }) => ({
      minimum_quantity: minimumQuantity,
      price: formatMoney(price, listed.listing.currency),
    })),
  };
}
