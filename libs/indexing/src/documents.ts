import {
  attributesOfProduct,
  BUILT_IN_ATTRIBUTES,
  fold,
  HIDDEN_TAGS,
  PRICE_ATTRIBUTES,
  type Attribute,
  type ListingValues,
  type ProductRecord,
  type Value,
} from '@planogram/catalog';
import {
  attributesOf,
  derivedFrom,
  distinctListingsOf,
  placeListing,
  type Configuration,
} from '@planogram/configuration';
import type { DocumentField, ListingDocument } from '@planogram/engine';
import { entryOf } from '@planogram/problems';

const INDEXED_ON_DEMAND = ['sku', 'description'];

// Listings with the same variants can differ only in these, and share their other fields.
const VARYING = new Set([
  ...PRICE_ATTRIBUTES,
  'compare_at_price',
  'available',
  'variants.available',
  'inventory_quantity',
  'collections',
]);

/** Most attributes are indexed whatever their flags, so that changing one rewrites nothing. */
export function isIndexed({ code, type, filterable, sortable }: Attribute): boolean {
  return type !== 'json' && (filterable || sortable || !INDEXED_ON_DEMAND.includes(code));
}

const commonAttributesOf = derivedFrom(['attributes'], (configuration): Attribute[] => {
  const attributes = attributesOf(configuration);
  return [...[...BUILT_IN_ATTRIBUTES.keys()].map((code) => attributes.get(code)), HIDDEN_TAGS].filter(
    isIndexed,
  );
});

/** A product's distinct listings, as an engine takes them. */
export function documentsOf(record: ProductRecord, configuration: Configuration): ListingDocument[] {
  const attributes = attributesOf(configuration);
  const own = [...attributesOfProduct(record.product).keys()].map((code) => attributes.get(code));
  const indexed = [...commonAttributesOf(configuration), ...own.filter(isIndexed)];
  const sharedByVariants = new Map<string, (DocumentField | undefined)[]>();
  return distinctListingsOf(record, configuration).map(({ listing, scopes, except }) => {
    const { listed, places } = placeListing(listing, configuration);
    const variantsKey = listing.variants.map(({ variant }) => variant.id).join();
    const earlier = sharedByVariants.get(variantsKey);
    const all = indexed.map((attribute, index) =>
      earlier && !VARYING.has(attribute.code) ? earlier[index] : fieldOf(listed, attribute),
    );
    sharedByVariants.set(variantsKey, all);
    const fields = all.filter((field) => field !== undefined);
    return {
      scopes,
      except,
      currency: listing.currency,
      variantCount: listing.variants.length,
      fields,
      collections: places,
    };
  });
}

function fieldOf(listed: ListingValues, attribute: Attribute): DocumentField | undefined {
  const values = listed.of(attribute);
  if (values.every((value) => value === null)) return undefined;
  return { attribute, values: values.length > 1 ? inOneSpelling(values) : values };
}

/** A product with "Red" and "RED" must count once, however the spellings are added up. */
function inOneSpelling(values: readonly (Value | null)[]): (Value | null)[] {
  const spellings = new Map<string, string>();
  return values.map((value) =>
    typeof value === 'string' ? entryOf(spellings, fold(value), () => value) : value,
  );
}
