import { categoryPathsOf } from '@planogram/catalog';

// The names that Algolia's Shopify integration uses.
const ALIASES: ReadonlyMap<string, string> = new Map([
  ['_tags', 'tags'],
  ['objectID', 'id'],
  ['inventory_available', 'available'],
  ['variants_min_price', 'price'],
  ['collection_ids', 'collections'],
]);
const CATEGORY_LEVEL = /^category\.lvl(\d{1,2})$/;

/** The code of the attribute that Algolia's clients mean by a name. */
export function codeOf(name: string): string {
  return CATEGORY_LEVEL.test(name)
    ? 'category'
    : (ALIASES.get(name) ?? name.replace(/^meta\./, 'metafields.'));
}

/** Of `category.lvl1`, 1. */
export function levelOf(name: string): number | undefined {
  const [, level] = CATEGORY_LEVEL.exec(name) ?? [];
  return level === undefined ? undefined : Number(level);
}

export function depthOf(category: string): number {
  return categoryPathsOf(category).length - 1;
}

/** A tile's `objectID` is `<product>-<variant>`. */
export function productIdOf(objectId: unknown): string {
  const text = typeof objectId === 'string' ? objectId : (JSON.stringify(objectId) ?? '');
  return text.replace(/^(\d+)-\d+$/, '$1');
}
