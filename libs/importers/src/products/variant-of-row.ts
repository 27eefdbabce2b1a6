import { OPTION_SLOTS } from '@planogram/catalog';
import type { JsonObject } from '@planogram/problems';
import { parseFlag } from '../tables/parse-flag.js';
import type { Reading } from '../tables/reading.js';
import type { ProductColumn, ProductRow } from './product-table.js';

const VARIANT_COLUMNS: readonly ProductColumn[] = [
  ...OPTION_SLOTS,
  'price',
  'compareAtPrice',
  'sku',
  'barcode',
  'variantId',
];

/** A row that only adds an image is no variant. */
export function isVariantRow(row: ProductRow): boolean {
  return VARIANT_COLUMNS.some((column) => row.text(column) !== undefined);
}

export function variantOfRow(row: ProductRow, images: ReadonlyMap<string, JsonObject>): JsonObject {
  if (row.code('price') === undefined) row.reject('price', 'is required for every variant');
  const image = row.text('variantImage');
  return {
    id: row.code('variantId'),
    sku: row.code('sku'),
    barcode: row.code('barcode'),
    option1: row.text('option1'),
    option2: row.text('option2'),
    option3: row.text('option3'),
    price: row.amount('price'),
    compare_at_price: row.amount('compareAtPrice'),
    cost: row.amount('cost'),
    inventory_policy: row.read('policy', readPolicy),
    ...stockOf(row),
    featured_image: image && (images.get(image) ?? { src: image }),
  };
}

/** A store with several locations exports no quantities. Its variants count as untracked, and so as available. */
function stockOf(row: ProductRow): JsonObject {
  const tracker = row.text('tracker')?.toLowerCase();
  const quantity = row.wholeNumber('quantity');
  if (tracker === undefined || parseFlag(tracker) === false || !row.hasColumn('quantity')) {
    return { inventory_quantity: quantity };
  }
  return {
    inventory_management: parseFlag(tracker) ? 'shopify' : tracker,
    inventory_quantity: quantity ?? 0,
  };
}

function readPolicy(text: string): Reading<string> {
  const word = text.toLowerCase();
  if (word === 'deny' || word === 'continue') return { value: word };
  const keepsSelling = parseFlag(word);
  if (keepsSelling === undefined) return { fault: 'is neither deny nor continue' };
  return { value: keepsSelling ? 'continue' : 'deny' };
}
