import { useQuery } from '@tanstack/react-query';
import { Fragment, type ReactNode } from 'react';
import { api, bodyOf, type Schemas } from '../api/client';
import type { Kind } from '../api/resources';
import { countryNameOf } from '../parts/country-field';
import { sentenceOf, timeOf } from '../parts/words';
import { ProductTitle, VariantTitle } from '../products/product-name';
import { ResourceLink } from '../resources/resource-link';
import { actionInWords, labelOf } from '../words/field-names';
import { CONDITIONS, isFields, isList } from './same';

const NAMED_KINDS: Readonly<Record<string, Kind | undefined>> = {
  blockId: 'blocks',
  catalogs: 'catalogs',
  collection: 'collections',
  collections: 'collections',
  defaultSortOrder: 'sort-orders',
  excludedCollections: 'collections',
  includedCollections: 'collections',
  locations: 'company-locations',
  partOf: 'markets',
  pricesOnly: 'catalogs',
  productsOnly: 'catalogs',
  ruleIds: 'rules',
  sortOrder: 'sort-orders',
  sortOrders: 'sort-orders',
};
const CHOICES = ['anchor', 'b2b', 'compareAtMode', 'effect', 'match', 'mode', 'status', 'type'];
const SELF_EXPLAINING = [
  'productId',
  'variantId',
  'blockId',
  'type',
  'effect',
  'action',
  'attribute',
  'direction',
  'src',
];
const MOST_ITEMS = 20;
const DIRECTIONS: Readonly<Record<string, string>> = { asc: 'lowest first', desc: 'highest first' };

/** A field's value in words, with the names of whatever it refers to. */
export function Value({ field, value }: { field: string; value: unknown }): ReactNode {
  if (value === undefined || value === null || value === '') return 'none';
  if (field === 'logic' || field === 'constraint') return logicInWords(value);
  if (isList(value)) {
    const shown = value.slice(0, MOST_ITEMS).map((item) => <Value field={field} value={item} />);
    const more = value.length > MOST_ITEMS ? [`${(value.length - MOST_ITEMS).toLocaleString()} more`] : [];
    return value.length ? joined([...shown, ...more], value.some(isFields) ? '; ' : ', ') : 'none';
  }
  if (isFields(value))
    return CONDITIONS.includes(field) ? <Spelled condition={value} /> : fieldsInWords(value);
  if (typeof value === 'boolean') return value ? 'yes' : 'no';
  return scalarInWords(field, typeof value === 'number' ? String(value) : (value as string));
}

function fieldsInWords(fields: Readonly<Record<string, unknown>>): ReactNode {
  const parts = Object.entries(fields).map(([name, value]) => (
    <>
      {!SELF_EXPLAINING.includes(name) && `${labelOf(name).toLowerCase()} `}
      <Value field={name} value={value} />
    </>
  ));
  return joined(parts, ', ');
}

function scalarInWords(field: string, text: string): ReactNode {
  const kind = Object.hasOwn(NAMED_KINDS, field) ? NAMED_KINDS[field] : undefined;
  if (kind) return text === '*' ? 'every collection' : <ResourceLink kind={kind} id={text} />;
  if (/productIds?$/i.test(field)) return <ProductTitle id={text} />;
  if (/variantIds?$/i.test(field)) return <VariantTitle id={text} />;
  if (field === 'direction') return DIRECTIONS[text] ?? text;
  if (field === 'action') return actionInWords(text);
  if (/(At|_at)$/.test(field) && /^\d+$|^\d{4}-\d\d-\d\d/.test(text)) return momentInWords(text);
  if (field === 'countries') return countryNameOf(text) ?? text;
  return CHOICES.includes(field) ? sentenceOf(text) : text;
}

function momentInWords(text: string): string {
  if (/^\d+$/.test(text)) return timeOf(new Date(Number(text) * 1000).toJSON());
  if (/Z$|[+-]\d\d:\d\d$/.test(text)) return timeOf(text);
  return `${/[T ]/.test(text) ? text.replace('T', ' ') : `${text} 00:00`}, store time`;
}

function Spelled({ condition }: { condition: Schemas['SpellDto']['condition'] }): ReactNode {
  const { data, isError } = useQuery({
    queryKey: ['spell', condition],
    queryFn: () => bodyOf(api.POST('/vocabulary/spell', { body: { condition } })),
    staleTime: 'static',
  });
  return data?.text ?? (isError ? 'an unfinished condition' : '…');
}

/** JSONLogic as it is read aloud. Text is a formula as it was typed. */
function logicInWords(logic: unknown, isInner = false): string {
  const inner = (part: unknown): string => logicInWords(part, true);
  if (isList(logic)) return `[${logic.map(inner).join(', ')}]`;
  if (!isFields(logic)) return typeof logic === 'string' && !isInner ? logic : JSON.stringify(logic);
  const [operator = '', given] = Object.entries(logic)[0] ?? [];
  const operands = isList(given) ? given : [given];
  if (operator === 'var') return String(operands[0]).replace(/^resource\./, '');
  if (operands.length < 2 || !/^(\W+|and|or|in)$/.test(operator))
    return `${operator === '!' ? 'not ' : operator}(${operands.map(inner).join(', ')})`;
  const text = operands.map(inner).join(` ${operator} `);
  return isInner ? `(${text})` : text;
}

export function joined(parts: readonly ReactNode[], separator: string): ReactNode {
  return parts.map((part, index) => (
    <Fragment key={index}>
      {index > 0 && separator}
      {part}
    </Fragment>
  ));
}
