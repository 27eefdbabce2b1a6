import { LOCALE_RULE, LONGEST_TRANSLATED_LABEL, normalizeLocale, parseId } from '@planogram/catalog';
import { entryOf, isStorableText, quote, UNSTORABLE_TEXT } from '@planogram/problems';
import type { LineProblem } from '../files/line-problem.js';
import { sniff } from '../files/sniff.js';
import { fits, headingKeyOf, tablesOf } from '../tables/find-header.js';
import { readTableFile } from '../tables/read-table.js';
import { SHORTENED, wholeCodeOf, withoutZeroDecimals } from '../tables/shortened-codes.js';
import type { ImportOptions, TableLayout } from '../tables/table-layout.js';
import type { TableRow } from '../tables/table-row.js';

/** One row: a field's text in a language. */
interface TranslatedText {
  readonly line: number;
  readonly field: string;
  readonly locale: string;
  readonly text: string;
}

/** The rows of one product or collection. Its handle and title name it where the store knows no such id. */
export interface TranslatedResource {
  readonly kind: 'product' | 'collection';
  readonly line: number;
  readonly id?: number;
  readonly handle?: string;
  readonly title?: string;
  readonly texts: readonly TranslatedText[];
}

/** The file does not say whose option, value or metafield a row is, so only its own text names it. */
export interface TranslatedTerm extends TranslatedText {
  readonly kind: 'option' | 'value' | 'metafield';
  readonly own: string;
}

/** A resource is laid over one product or collection, and a term over every product that has its text. */
export type ImportedTranslation = TranslatedResource | TranslatedTerm;

const HEADINGS = {
  type: ['Type'],
  id: ['Identification', 'ID'],
  field: ['Field'],
  locale: ['Locale', 'Language'],
  market: ['Market'],
  // Shopify goes on serving a translation that is outdated.
  status: ['Status'],
  own: ['Default content'],
  text: ['Translated content'],
} as const;

type Column = keyof typeof HEADINGS;
type Row = TableRow<Column>;

const LAYOUT: TableLayout<Column> = {
  headings: HEADINGS,
  required: ['type', 'id', 'field', 'locale', 'own', 'text'],
  groupBy: 'id',
  groupStart: 'type',
  sheet: /translat/i,
};

const TYPES = new Map<string, { kind: ImportedTranslation['kind']; fields: readonly string[] }>([
  ['product', { kind: 'product', fields: ['title', 'body_html', 'product_type'] }],
  ['collection', { kind: 'collection', fields: ['title'] }],
  ['productoption', { kind: 'option', fields: ['name'] }],
  ['productoptionvalue', { kind: 'value', fields: ['name'] }],
  // Older exports have an option's value with each variant.
  ['productvariant', { kind: 'value', fields: ['option1', 'option2', 'option3'] }],
  ['metafield', { kind: 'metafield', fields: ['value'] }],
]);

const LONG_FIELDS = ['body_html', 'value'];

const typeOf = (row: Row): string => headingKeyOf(row.text('type') ?? '').replace(/s$/, '');
const isField = (row: Row, field: string): boolean =>
  headingKeyOf(row.text('field') ?? '') === headingKeyOf(field);

/** Reads Shopify's export of translations. A row without a translation says nothing. */
export function readTranslationFile(
  source: AsyncIterable<Uint8Array>,
  options: ImportOptions,
): AsyncGenerator<ImportedTranslation | LineProblem> {
  return readTableFile(source, LAYOUT, options, function* (group) {
    // Things of two types can have the same id.
    const byType = new Map<string, Row[]>();
    for (const row of group) entryOf(byType, typeOf(row), () => []).push(row);
    for (const [type, rows] of byType) yield* readRows(type, rows);
  });
}

/** Tells a file of translations from other uploads by its headings. */
export function holdsTranslations(source: AsyncIterable<Uint8Array>): Promise<boolean> {
  return sniff(source, async (file) => {
    for await (const table of tablesOf(file, LAYOUT))
      if (fits(table, { ...LAYOUT, required: ['text'] })) return true;
    return false;
  });
}

function readRows(type: string, rows: readonly Row[]): (ImportedTranslation | LineProblem)[] {
  const { kind, fields = [] } = TYPES.get(type) ?? {};
  const read = rows.flatMap((row) => {
    const text = readText(row, fields);
    return text ? { row, text } : [];
  });
  const items: ImportedTranslation[] = [];
  if (kind === 'product' || kind === 'collection') {
    const seen = new Map<string, TranslatedText>();
    for (const { row, text } of read) {
      const earlier = entryOf(seen, `${text.locale} ${text.field}`, () => text);
      if (earlier.text !== text.text)
        row.reject('text', `differs from line ${earlier.line}, which has the same id, field and locale`);
    }
    if (read[0])
      items.push({ kind, line: read[0].row.line, ...namesOf(read[0].row, rows), texts: [...seen.values()] });
  } else if (kind) {
    for (const { row, text } of read) {
      const own =
        row.text('own') ?? row.reject('own', 'is required here, as nothing else says what is translated');
      if (own !== undefined) items.push({ kind, own, ...text });
    }
  }
  const problems = rows.flatMap((row) => row.problems);
  return problems.length ? problems : items;
}

function readText(row: Row, fields: readonly string[]): TranslatedText | undefined {
  const text = row.text('text');
  if (text === undefined) return undefined;
  for (const column of ['type', 'field', 'locale'] as const)
    if (!row.text(column)) return row.reject(column, 'is required');
  const field = fields.find((name) => isField(row, name));
  if (fields.length === 0) row.warnOnce('type', `rows of ${quote(row.text('type'))} are not read`);
  else if (!field)
    row.warnOnce('field', `${quote(row.text('field'))} of ${quote(row.text('type'))} is not read`);
  else if (row.text('market')) row.warnOnce('market', 'translations for a single market are not read');
  else if (!isStorableText(text)) row.reject('text', UNSTORABLE_TEXT);
  else if (text.length > LONGEST_TRANSLATED_LABEL && !LONG_FIELDS.includes(field))
    row.reject('text', `must be at most ${LONGEST_TRANSLATED_LABEL.toLocaleString('en')} characters here`);
  else {
    const locale = row.read('locale', (written) => {
      const value = normalizeLocale(written);
      return value === undefined ? { fault: LOCALE_RULE } : { value };
    });
    if (locale) return { line: row.line, field, locale, text };
  }
  return undefined;
}

function namesOf(first: Row, rows: readonly Row[]): Pick<TranslatedResource, 'id' | 'handle' | 'title'> {
  const ownOf = (field: string): string | undefined => rows.find((row) => isField(row, field))?.text('own');
  const written = first.read('id', (text) => {
    const value = wholeCodeOf(text);
    return value === undefined ? { fault: SHORTENED } : { value: withoutZeroDecimals(value) };
  });
  const id = parseId(written);
  return { id, handle: id === undefined ? written : ownOf('handle'), title: ownOf('title') };
}
