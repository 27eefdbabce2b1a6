import { fold, OPTION_SLOTS, type Metafield, type Product, type Variant } from '@planogram/catalog';
import { counted, quote } from '@planogram/problems';

const MOST_NAMED = 5;

const PRODUCT_FIELDS = {
  body_html: 'description',
  vendor: 'vendor',
  product_type: 'type',
  category: 'category',
  published_at: 'publication',
  created_at: 'creation date',
} as const;

const VARIANT_FIELDS = {
  sku: 'SKU',
  barcode: 'barcode',
  compare_at_price: 'compare-at price',
  cost: 'cost',
  featured_image: 'image',
  inventory_management: 'stock tracking',
  inventory_levels: 'stock by location',
} as const;

/** What a product loses when it is written anew, each as a phrase such as `2 variants ("M", "L")`. */
export function removalsOf(before: Product, after: Product): string[] {
  const byId = new Map(after.variants.map((variant) => [variant.id, variant]));
  const byOptions = new Map(after.variants.map((variant) => [optionsKeyOf(variant), variant]));
  const known = new Set(before.variants.map(({ id }) => id));
  // A variant whose id gave way to a real one is still there.
  const laterOf = (variant: Variant): Variant | undefined => {
    const alike = byOptions.get(optionsKeyOf(variant));
    return byId.get(variant.id) ?? (alike && !known.has(alike.id) ? alike : undefined);
  };
  const pairs = before.variants.map((variant) => [variant, laterOf(variant)] as const);
  const kept = pairs.flatMap(([old, later]) => (later ? [[old, later] as const] : []));
  const lostImages = lost(addressesOf(before), addressesOf(after));
  return [
    ...named(
      'variant',
      pairs.flatMap(([old, later]) => (later ? [] : nameOf(old))),
    ),
    ...named(
      'image',
      lostImages.map((src) => src.replace(/^.*\/|\?.*$/g, '')),
    ),
    ...named('tag', lost(before.tags, after.tags)),
    ...named('metafield', lost(codesOf(before), codesOf(after))),
    ...named('variant metafield', [
      ...new Set(kept.flatMap(([old, later]) => lost(codesOf(old), codesOf(later)))),
    ]),
    ...entriesOf(PRODUCT_FIELDS).flatMap(([field, name]) =>
      before[field] && !after[field] ? `its ${name}` : [],
    ),
    ...entriesOf(VARIANT_FIELDS).flatMap(([field, name]) => {
      const { length } = kept.filter(([old, later]) => isSet(old[field]) && !later[field]);
      return length ? `the ${name} of ${counted(length, 'variant')}` : [];
    }),
  ];
}

const isSet = (value: unknown): boolean =>
  value !== undefined && !/^0\.0*$/.test(typeof value === 'string' ? value : '');
// Another version of an image is the same image.
const addressesOf = ({ images }: Product): string[] => images.map(({ src }) => src.replace(/\?v=\d+$/, ''));
const valuesOf = (variant: Variant): string[] => OPTION_SLOTS.flatMap((slot) => variant[slot] ?? []);
const optionsKeyOf = (variant: Variant): string => JSON.stringify(valuesOf(variant).map(fold).sort());
const nameOf = (variant: Variant): string =>
  valuesOf(variant).join(' / ') || (variant.sku ?? String(variant.id));

function codesOf({ metafields = [] }: { readonly metafields?: readonly Metafield[] }): string[] {
  return metafields.map(({ namespace, key }) => `${namespace}.${key}`);
}

function lost(before: readonly string[], after: readonly string[]): string[] {
  const kept = new Set(after);
  return before.filter((each) => !kept.has(each));
}

function named(noun: string, names: readonly string[]): string[] {
  const shown = [...names.slice(0, MOST_NAMED).map(quote), ...(names.length > MOST_NAMED ? ['…'] : [])];
  return names.length ? [`${counted(names.length, noun)} (${shown.join(', ')})`] : [];
}

function entriesOf<Field extends string>(names: Readonly<Record<Field, string>>): [Field, string][] {
  return Object.entries(names) as [Field, string][];
}
