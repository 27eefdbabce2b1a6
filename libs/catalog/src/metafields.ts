import { isList, isObject, nestsWithin, toStorableText } from '@planogram/problems';
import type { AttributeType } from './attribute.js';
import { parseBoolean, parseNumber } from './parse-values.js';
import type { Metafield } from './product.js';

const TYPES: ReadonlyMap<string, AttributeType> = new Map([
  ...['number_integer', 'number_decimal', 'integer', 'rating', 'money'].map(
    (name) => [name, 'number'] as const,
  ),
  ...['date', 'date_time'].map((name) => [name, 'date'] as const),
  ...['json', 'json_string', 'rich_text_field', 'link', 'dimension', 'volume', 'weight'].map(
    (name) => [name, 'json'] as const,
  ),
  ['boolean', 'boolean'],
]);

/** The code of the attribute that a product's metafield becomes. */
export function metafieldCode({ namespace, key }: Metafield): string {
  return `metafields.${namespace}.${key}`;
}

/** The code of the attribute that a variant's metafield becomes. */
export function variantMetafieldCode(metafield: Metafield): string {
  return `variants.${metafieldCode(metafield)}`;
}

/** The type that a metafield is filtered and sorted as, from Shopify's name for it. An unknown one is text. */
export function attributeTypeOf({ type = '' }: Metafield): AttributeType {
  return type.startsWith('list.') ? 'list' : (TYPES.get(type) ?? 'text');
}

/** A metafield's text as JSON of the given type, or null where it is no such value. */
export function metafieldValue({ value }: Metafield, type: AttributeType): unknown {
  switch (type) {
    case 'number':
      return parseNumber(value) ?? parseNumber(measureOf(parseJson(value))) ?? null;
    case 'boolean':
      return parseBoolean(value) ?? null;
    case 'list': {
      const parsed = parseJson(value);
      // A CSV export joins a list's elements with semicolons or line breaks.
      return isList(parsed)
        ? parsed.map((element) => (typeof element === 'string' ? toStorableText(element) : element))
        : value.split(/[;\n]/).map((element) => element.trim());
    }
    case 'json':
      return parseJson(value) ?? value;
    default:
      return value;
  }
}

/** A rating, a weight or a length keeps its number in `value`, and money in `amount`. */
function measureOf(parsed: unknown): unknown {
  return isObject(parsed) ? (parsed.value ?? parsed.amount) : undefined;
}

const DEEPEST_JSON = 100;

function parseJson(text: string): unknown {
  try {
    const parsed: unknown = JSON.parse(text);
    return nestsWithin(parsed, DEEPEST_JSON) ? parsed : undefined;
  } catch {
    return undefined;
  }
}
