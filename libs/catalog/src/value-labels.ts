import { asList } from '@planogram/problems';
import { HIDDEN_TAGS, type ListingValues } from './attribute-values.js';
import type { Attribute } from './attribute.js';
import { metafieldCode, metafieldValue } from './metafields.js';
import { SIZE, sourcesAmong } from './option-readings.js';
import { optionCode } from './product-attributes.js';
import type { Translation } from './product.js';
import { fold } from './text.js';
import { optionValuesOf } from './tiles.js';
import { translatedMetafield, translatedOption, translatedValue } from './translations.js';

// A filter's labels are indexed with the listings that they come from, so a shopper gets only those of what they see.

/** A longer text is no label, and would only fill the index. */
const LONGEST_LABEL = 100;

/** In place of a value, it stands for the attribute's own name. */
export const OWN_NAME = '';

/** A filter's value as it is compared, and as a language shows it. */
export type ValueLabel = readonly [folded: string, label: string];

const hidden = (code: string): Attribute => ({ ...HIDDEN_TAGS, code, key: code });

/** The locales in which a listing has labels. */
export const LABEL_LOCALES = hidden('label_locales');

/** The labels of one attribute in one locale, each as the JSON of a `ValueLabel`. */
export function labelsAttribute(code: string, locale: string): Attribute {
  return hidden(`labels.${locale}.${code}`);
}

/** The hidden attributes under which a listing's translated labels are indexed. None without translations. */
export function labelFieldsOf(listed: ListingValues): { attribute: Attribute; values: string[] }[] {
  const byLocale = Object.entries(listed.listing.product.translations ?? {}).map(([locale, translation]) => ({
    locale,
    fields: [...pairsOf(listed, translation)].flatMap(([code, pairs]) => {
      const labels = [...new Map(pairs.flatMap(toLabel))].map((label) => JSON.stringify(label));
      return labels.length ? { attribute: labelsAttribute(code, locale), values: labels } : [];
    }),
  }));
  const labelled = byLocale.filter(({ fields }) => fields.length > 0);
  if (labelled.length === 0) return [];
  return [
    { attribute: LABEL_LOCALES, values: labelled.map(({ locale }) => locale) },
    ...labelled.flatMap(({ fields }) => fields),
  ];
}

type Pair = readonly [own: unknown, translated: unknown];

function toLabel([own, translated]: Pair): ValueLabel[] {
  const isShort = (text: unknown): text is string => typeof text === 'string' && text.length <= LONGEST_LABEL;
  return isShort(own) && isShort(translated) && translated.trim() ? [[fold(own), translated.trim()]] : [];
}

function* pairsOf(listed: ListingValues, translation: Translation): Generator<[code: string, Pair[]]> {
  const { listing, attributes } = listed;
  const { product_type: type, options, metafields } = listing.product;
  if (type.trim()) yield ['product_type', [[type, translation.product_type]]];

  const [size] = sourcesAmong(
    options.map(({ name }) => optionCode(name)),
    SIZE,
  );
  for (const { name } of options) {
    const code = optionCode(name);
    const values = [...new Set(optionValuesOf(listing, code))].filter(Boolean);
    if (values.length === 0) continue;
    const pairs = values.map((value) => [value, translatedValue(translation, name, value)] as const);
    yield [code, [[OWN_NAME, translatedOption(translation, name)?.name], ...pairs]];
    if (code !== size) continue;
    // "Medium" is counted as "M", which needs no translation.
    const sizes = new Set(listed.of(attributes.get(SIZE)).map((value) => fold(String(value))));
    yield [SIZE, pairs.filter(([value]) => sizes.has(fold(value)))];
  }

  for (const [code, own] of new Map(metafields.map((each) => [metafieldCode(each), each]))) {
    const translated = translatedMetafield(translation, own);
    const held = attributes.get(code).type;
    if (translated === own || (held !== 'text' && held !== 'list')) continue;
    const [values, labels] = [asList(metafieldValue(own, held)), asList(metafieldValue(translated, held))];
    // A list's elements can only be paired by their places.
    if (values.length === labels.length)
      yield [
        code,
        values.flatMap((value, place): Pair[] => (String(value).trim() ? [[value, labels[place]]] : [])),
      ];
  }
}
