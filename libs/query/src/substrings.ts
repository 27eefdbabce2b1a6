import type { Attribute } from '@planogram/catalog';
import {
  ALWAYS,
  compare,
  leavesOf,
  mapLeaves,
  passesFolded,
  type Comparison,
  type Condition,
} from '@planogram/conditions';
import { everythingIn, foldValue, planOf } from '@planogram/planner';
import { entryOf, Problem, quote } from '@planogram/problems';
import { COSTS } from './budget.js';
import type { Shopper } from './shopper.js';

const MOST_VALUES = 5000;
const FEW_PARTS = 16;
const SCANNED_AT_ONCE = 500;

/** Gives a part of a filter with its substring matches as lists of values. Equal parts stay the same object. */
export type Resolve = (condition: Condition) => Condition;

/** Finds the values that a shopper's substring matches stand for, in short turns. `path` names the filter in an error. */
export async function resolveSubstrings(filter: Condition, shopper: Shopper, path: string): Promise<Resolve> {
  const lists = new Map<Comparison, Condition>();
  for (const comparison of leavesOf(filter).filter(({ test }) => test.kind === 'substring')) {
    const { attribute, negated } = comparison;
    const known = await shopper.store.index().valuesOf(attribute);
    // The index also knows values that are gone or that only others see, and those must not count.
    const values =
      (await passing(known.keys(), comparison, shopper)) ??
      (await passing(await seenValuesOf(comparison, shopper, path), comparison, shopper));
    if (!values) throw tooMany(attribute, path);
    lists.set(comparison, compare(attribute, { kind: 'oneOf', values }, negated));
  }
  const resolved = new Map<Condition, Condition>();
  return (condition) =>
    lists.size
      ? entryOf(resolved, condition, () => mapLeaves(condition, (leaf) => lists.get(leaf) ?? leaf))
      : condition;
}

/** Undefined if there are too many. */
async function passing(
  values: Iterable<string>,
  { attribute, test }: Comparison,
  { store }: Shopper,
): Promise<string[] | undefined> {
  const cost = COSTS.scannedValue['values' in test && test.values.length > FEW_PARTS ? 'many' : 'few'];
  const found: string[] = [];
  let scanned = 0;
  for (const value of values) {
    if (++scanned % SCANNED_AT_ONCE === 0)
      await store.budget.spend(SCANNED_AT_ONCE * cost, `matching substrings of ${quote(attribute.code)}`);
    if (passesFolded(test, value) && found.push(value) > MOST_VALUES) return undefined;
  }
  return found;
}

async function seenValuesOf(
  { attribute }: Comparison,
  { scope, store }: Shopper,
  path: string,
): Promise<Set<string>> {
  const counting = store
    .index()
    .search(planOf(everythingIn(scope), { counts: [{ attribute, filter: ALWAYS }] }));
  const { counts } = await counting.catch((error: unknown) => {
    throw error instanceof Problem && error.code === 'too_costly' ? tooMany(attribute, path) : error;
  });
  return new Set(counts.flat().map(({ value }) => String(foldValue(value))));
}

function tooMany({ code }: Attribute, path: string): Problem {
  return Problem.at(
    path,
    `a substring match finds at most 5,000 distinct values; narrow the one on ${quote(code)}`,
    'condition_too_complex',
  );
}
