import {
  Faults,
  isAbsent,
  isList,
  isObject,
  isStorableText,
  quote,
  suggestNearest,
  UNSTORABLE_TEXT,
} from '@planogram/problems';
import { FieldReader } from './field-reader.js';
import { LOCALE_RULE, normalizeLocale } from './locales.js';
import { MAX_VARIANTS, type OptionTranslation, type Translation, type Translations } from './product.js';
import { readMetafield } from './read-metafield.js';
import { fold } from './text.js';

const MOST = { locales: 50, options: 10, values: MAX_VARIANTS, metafields: 500 };
export const LONGEST_TRANSLATED_LABEL = 1000;

/** A product's translations. Undefined where it does not state them, which is not the same as stating none. */
export function readTranslations({ fields, faults }: FieldReader): Translations | undefined {
  return readByLocale(fields.translations, faults.at('translations'), readTranslation);
}

/** Translations that were put together, in the one form in which they are stored. */
export function settleTranslations(translations: unknown, faults = new Faults()): Translations {
  return readByLocale(translations, faults, readTranslation) ?? {};
}

/** An object keyed by locale, in one spelling and order. Locales that say nothing are left out. */
export function readByLocale<Value>(
  written: unknown,
  faults: Faults,
  readOne: (one: FieldReader) => Value | undefined,
): Record<string, Value> | undefined {
  if (isAbsent(written)) return undefined;
  const byLocale = new Map<string, Value | undefined>();
  for (const [tag, value] of entriesOf(written, MOST.locales, faults)) {
    const [locale, at] = [normalizeLocale(tag), faults.at(tag)];
    if (locale === undefined) faults.add(`a key ${LOCALE_RULE}, not ${quote(tag)}`);
    else if (byLocale.has(locale)) at.add(`repeats the language ${quote(locale)}`);
    else {
      const one = FieldReader.of(value, at);
      byLocale.set(locale, one && readOne(one));
    }
  }
  return sortedByKey([...byLocale]) ?? {};
}

/** A short text, such as a title. Blank means that it is not translated. */
export function readLabel(reader: FieldReader, name: string): string | undefined {
  const text = reader.text(name)?.trim();
  return text !== undefined && text.length > LONGEST_TRANSLATED_LABEL
    ? reader.faults
        .at(name)
        .add(`must be at most ${LONGEST_TRANSLATED_LABEL.toLocaleString('en')} characters`)
    : text;
}

function readTranslation(one: FieldReader): Translation | undefined {
  const translation = {
    title: readLabel(one, 'title'),
    body_html: one.text('body_html'),
    product_type: readLabel(one, 'product_type'),
    options: readByName(one, 'options', readOption),
    metafields: readMetafields(one),
  };
  return withoutAbsent(translation, one);
}

function readOption(options: FieldReader, name: string): OptionTranslation | undefined {
  const option = FieldReader.of(options.fields[name], options.faults.at(name));
  if (!option) return undefined;
  const read = { name: readLabel(option, 'name'), values: readByName(option, 'values', readLabel) };
  return withoutAbsent(read, option);
}

/** An object keyed by the store's own names. */
export function readByName<Value>(
  parent: FieldReader,
  field: 'options' | 'values',
  readOne: (all: FieldReader, name: string) => Value | undefined,
): Record<string, Value> | undefined {
  const faults = parent.faults.at(field);
  const entries = entriesOf(parent.fields[field], MOST[field], faults);
  const all = new FieldReader(Object.fromEntries(entries), faults);
  const byName = new Map<string, [string, Value | undefined]>();
  for (const [name] of entries) {
    if (!isStorableText(name)) faults.add(`a key ${UNSTORABLE_TEXT}`);
    else if (byName.has(fold(name))) faults.at(name).add(`repeats ${quote(byName.get(fold(name))?.[0])}`);
    else byName.set(fold(name), [name.trim(), readOne(all, name)]);
  }
  return sortedByKey([...byName.values()]);
}

/** A list as a product has it, or `{"custom.care": ...}`, or `{"custom": {"care": ...}}` as a result has it. */
function readMetafields({ fields: { metafields: written }, faults }: FieldReader): Translation['metafields'] {
  const at = faults.at('metafields');
  const listed = isList(written)
    ? written.map((one, index) => FieldReader.of(one, at.at(index)))
    : entriesOf(written, MOST.metafields, at).flatMap(([name, value]) => {
        const [namespace, ...key] = name.split('.');
        if (key.length) return new FieldReader({ namespace, key: key.join('.'), value }, at.at(name));
        return entriesOf(value, MOST.metafields, at.at(name)).map(
          ([inner, text]) => new FieldReader({ namespace, key: inner, value: text }, at.at(name, inner)),
        );
      });
  if (listed.length > MOST.metafields) return at.add(`must have at most ${MOST.metafields} entries`);
  const read = listed.flatMap((one) => (one && readMetafield(one)) ?? []).filter(({ value }) => value.trim());
  const byName = sortedByKey(
    read.map(({ namespace, key, value }) => [`${namespace}.${key}`, { namespace, key, value }]),
  );
  return byName && Object.values(byName);
}

function entriesOf(written: unknown, most: number, faults: Faults): [string, unknown][] {
  if (isAbsent(written)) return [];
  if (!isObject(written)) return faults.add(`must be an object, not ${quote(written)}`) ?? [];
  const entries = Object.entries(written).filter(([, value]) => !isAbsent(value));
  if (entries.length <= most) return entries;
  return faults.add(`must have at most ${most.toLocaleString('en')} entries`) ?? [];
}

/** In one order, so that the same translations are the same JSON whoever wrote them. */
function sortedByKey<Value>(entries: [string, Value | undefined][]): Record<string, Value> | undefined {
  const kept = entries.filter((entry): entry is [string, Value] => entry[1] !== undefined);
  return kept.length
    ? Object.fromEntries(kept.sort(([left], [right]) => (left < right ? -1 : 1)))
    : undefined;
}

/**
 * The fields that have a value, or undefined if none has. It warns of each that was written but not read, which is
 * most likely misspelt, and would be missed only by shoppers.
 */
export function withoutAbsent<Read extends object>(
  read: Read,
  { fields, faults }: FieldReader,
): Read | undefined {
  for (const name of Object.keys(fields))
    if (!Object.hasOwn(read, name))
      faults.warn(
        `${quote(name)} is not translated, and is left out.${suggestNearest(name, Object.keys(read))}`,
      );
  const kept = Object.entries(read).filter(([, value]) => value !== undefined);
  return kept.length ? (Object.fromEntries(kept) as Read) : undefined;
}
