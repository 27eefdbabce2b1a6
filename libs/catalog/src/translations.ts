import { entryOf, memoizeInPlace } from '@planogram/problems';
import { localeChain } from './locales.js';
import { metafieldCode } from './metafields.js';
import type { Metafield, OptionTranslation, Product, Translation, Translations } from './product.js';
import { fold } from './text.js';

const mergedIn = memoizeInPlace<Translations, Map<string, Translation>>(() => new Map());

/**
 * A product's text for a locale, each field from the nearest locale that has it.
 * Locales that come to the same text get the same object, so it can be a cache's key.
 */
export function translationOf(
  { translations }: Pick<Product, 'translations'>,
  locale: string | undefined,
): Translation | undefined {
  if (!translations) return undefined;
  const [nearest, ...others] = localeChain(locale).filter((tag) => Object.hasOwn(translations, tag));
  if (nearest === undefined || others.length === 0) return nearest ? translations[nearest] : undefined;
  return entryOf(mergedIn(translations), nearest, () =>
    [nearest, ...others].map((tag) => translations[tag] as Translation).reduce(layOver),
  );
}

/** One translation, with whatever it lacks from another. */
export function layOver(upper: Translation, lower: Translation): Translation {
  const options = mergeByName(upper.options, lower.options, (over, under) => {
    const values = mergeByName(over.values, under.values, (value) => value);
    return { ...under, ...over, ...(values && { values }) };
  });
  const byCode = new Map(
    [...(lower.metafields ?? []), ...(upper.metafields ?? [])].map((one) => [metafieldCode(one), one]),
  );
  return {
    ...lower,
    ...upper,
    ...(options && { options }),
    ...(byCode.size > 0 && { metafields: [...byCode.values()] }),
  };
}

type ByName<Value> = Readonly<Record<string, Value>>;

function mergeByName<Value>(
  upper: ByName<Value> | undefined,
  lower: ByName<Value> | undefined,
  merge: (over: Value, under: Value) => Value,
): ByName<Value> | undefined {
  if (!upper || !lower) return upper ?? lower;
  const merged = new Map(Object.entries(lower).map((entry) => [fold(entry[0]), entry]));
  for (const [name, over] of Object.entries(upper)) {
    const under = merged.get(fold(name));
    merged.set(fold(name), [name, under ? merge(over, under[1]) : over]);
  }
  return Object.fromEntries(merged.values());
}

const foldedOf = memoizeInPlace(
  (byName: ByName<unknown>) => new Map(Object.entries(byName).map(([name, value]) => [fold(name), value])),
);

/** Names compare as everywhere else: without case. */
function find<Value>(byName: ByName<Value> | undefined, name: string): Value | undefined {
  if (!byName) return undefined;
  return Object.hasOwn(byName, name) ? byName[name] : (foldedOf(byName).get(fold(name)) as Value | undefined);
}

/** Finds an option's translation by the store's own name for it. */
export function translatedOption(
  translation: Translation | undefined,
  optionName: string,
): OptionTranslation | undefined {
  return find(translation?.options, optionName);
}

/** Finds the translation of an option's value, by the store's own name and value. */
export function translatedValue(
  translation: Translation | undefined,
  optionName: string,
  value: string,
): string | undefined {
  return find(translatedOption(translation, optionName)?.values, value);
}

/** The product's own metafield with its translated value, or as it is. */
export function translatedMetafield(translation: Translation | undefined, metafield: Metafield): Metafield {
  const { namespace, key } = metafield;
  const found = translation?.metafields?.find((one) => one.key === key && one.namespace === namespace);
  return found ? { ...metafield, value: found.value } : metafield;
}
