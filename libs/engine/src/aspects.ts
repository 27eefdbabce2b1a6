import { hash } from 'node:crypto';
import { familyOf, METRICS, type Attribute } from '@planogram/catalog';
import { leavesOf } from '@planogram/conditions';
import {
  CODES,
  conditionsOf,
  isBlend,
  needsPreparing,
  WORDS,
  type Plan,
  type SortKey,
} from '@planogram/planner';
import { memoize, memoizeInPlace } from '@planogram/problems';
import { spellText } from '@planogram/text';
import { withoutBook, type DocumentField, type ListingDocument } from './document.js';

/** The parts of a listing that change apart from each other. A change is written, and empties caches, by its aspects. */
export const ASPECTS = [
  'membership',
  'text',
  'details',
  'prices',
  'available',
  'variants',
  'stock',
  'metrics',
  'blends',
  'calculated',
  'orders',
] as const;
export type Aspect = (typeof ASPECTS)[number];

/** What a write did to one product, or to several. */
export interface Change {
  readonly aspects: readonly Aspect[];
  /** Handles of the collections that it is in. Absent where they have changed, or are not known. */
  readonly collections?: readonly string[];
}

const OWN_ASPECTS = new Map<string, Aspect>([
  ['collections', 'membership'],
  [WORDS.code, 'text'],
  [CODES.code, 'text'],
  ['available', 'available'],
  ['variants.available', 'variants'],
  ['inventory_quantity', 'stock'],
  ...[...METRICS.keys()].map((code) => [code, 'metrics'] as const),
]);

const aspectOf = memoizeInPlace(({ code, isPriced }: Attribute): Aspect => {
  if (isBlend({ code })) return isPriced ? 'calculated' : 'blends';
  return (
    OWN_ASPECTS.get(code) ??
    (familyOf(code) === 'calculated' ? 'calculated' : isPriced ? 'prices' : 'details')
  );
});

/** The aspects in which a change can alter a plan's answer, and so must drop it from the cache. */
export function aspectsReadBy(plan: Plan): Aspect[] {
  const read = [
    ...conditionsOf(plan).flatMap((condition) => leavesOf(condition)),
    ...plan.counts,
    ...plan.ranges,
    ...(plan.sort.kind === 'keys' ? plan.sort.keys : []),
  ];
  const ofText: Aspect[] = plan.sort.kind === 'relevance' ? ['text', 'metrics'] : [];
  return [...new Set<Aspect>(['membership', ...ofText, ...read.map(({ attribute }) => aspectOf(attribute))])];
}

/** A short hash of each aspect, one after the other. Empty stands for a listing whose state is not known. */
export type Fingerprint = string;

const HASH_LENGTH = 10;
const hashOf = (text: string): string => hash('sha1', text, 'base64').slice(0, HASH_LENGTH);
const spell = ({ attribute, values }: DocumentField): string =>
  `${attribute.key} ${attribute.type} ${values.length} ${values.join('\0')}\0`;
const spellSort = (keys: readonly SortKey[]): string =>
  keys.map(({ attribute, direction, locale }) => [attribute.key, direction, locale]).join();
const hashOfSorts = memoize((sorts: readonly (readonly SortKey[])[]) =>
  hashOf(JSON.stringify([...new Set(sorts.filter(needsPreparing).map(spellSort))])),
);

/** Hashes each aspect of a listing, so that a write can tell what changed. */
export function fingerprintOf(
  document: ListingDocument,
  sorts: readonly (readonly SortKey[])[],
): Fingerprint {
  const { tile, seenBy, except, variantCount, collections, text } = document;
  const spelled: Partial<Record<Aspect, string>> = {
    membership: JSON.stringify([tile, seenBy, except, variantCount, ...collections]),
    text: spellText(text),
  };
  const add = (aspect: Aspect, part: string): string => (spelled[aspect] = (spelled[aspect] ?? '') + part);
  for (const field of document.fields) add(aspectOf(field.attribute), spell(field));
  for (const { book, currency, fields } of document.books) {
    add('prices', book + currency.code);
    for (const field of fields) add(aspectOf(field.attribute), book + spell(field));
  }
  return ASPECTS.map((aspect) =>
    aspect === 'orders' ? hashOfSorts(sorts) : hashOf(spelled[aspect] ?? ''),
  ).join('');
}

const PATCHED_ASPECTS: readonly Aspect[] = ['metrics', 'blends'];

/** Whether a patch can write the attribute, without the rest of its listing. */
export function isPatched(attribute: Attribute): boolean {
  return PATCHED_ASPECTS.includes(aspectOf(attribute));
}

/** The fingerprint of a listing once it is patched. One that was not known stays so. */
export function withPatch(fingerprint: Fingerprint, fields: readonly DocumentField[]): Fingerprint {
  const hashAt = (aspect: Aspect, index: number): string =>
    PATCHED_ASPECTS.includes(aspect)
      ? hashOf(
          fields
            .filter(({ attribute }) => aspectOf(attribute) === aspect)
            .map(spell)
            .join(''),
        )
      : fingerprint.slice(index * HASH_LENGTH, (index + 1) * HASH_LENGTH);
  return fingerprint && ASPECTS.map(hashAt).join('');
}

export const PATCH: Change = { aspects: PATCHED_ASPECTS };
export const EVERYTHING: Change = { aspects: ASPECTS };

/** How a listing differs from what an index holds of it, unless it does only in aspects that can wait. */
export function changeOf(
  held: Fingerprint | undefined,
  wanted: Fingerprint,
  { collections }: ListingDocument,
  canWait: readonly Aspect[],
): Change | undefined {
  if (!held) return EVERYTHING;
  const aspects = ASPECTS.filter(
    (_, index) =>
      !held.startsWith(wanted.slice(index * HASH_LENGTH, (index + 1) * HASH_LENGTH), index * HASH_LENGTH),
  );
  if (aspects.every((aspect) => canWait.includes(aspect))) return undefined;
  return {
    aspects,
    collections: aspects.includes('membership') ? undefined : [...collections.keys()].map(withoutBook),
  };
}

const MOST_NAMED_COLLECTIONS = 100;

/** By aspect, the collections whose products changed in it. Null stands for all. */
export type ChangeSummary = Partial<Record<Aspect, readonly string[] | null>>;

/** Gathers changes by aspect and collection, which is what the result cache drops by. */
export function summarize(changes: readonly Change[]): ChangeSummary {
  const summary: ChangeSummary = {};
  for (const aspect of ASPECTS) {
    const own = changes.filter(({ aspects }) => aspects.includes(aspect));
    if (own.length === 0) continue;
    const named =
      own.every(({ collections }) => collections) &&
      new Set(own.flatMap(({ collections = [] }) => collections));
    summary[aspect] = named && named.size <= MOST_NAMED_COLLECTIONS ? [...named] : null;
  }
  return summary;
}
