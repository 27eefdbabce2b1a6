import { asList, isObject } from '@planogram/problems';

/** A JSONLogic rule: any JSON, in which an object with one key is an operation. */
export type Logic = unknown;

/** One JSONLogic call, with its arguments always in a list. */
export interface Operation {
  readonly operator: string;
  readonly args: readonly Logic[];
}

/** A rule as a call, if it is an object with one key. Undefined for a literal or a list. */
export function operationOf(logic: Logic): Operation | undefined {
  const entries = isObject(logic) ? Object.entries(logic) : [];
  const [operator, args] = entries[0] ?? [];
  if (entries.length !== 1 || operator === undefined) return undefined;
  return { operator, args: args === null ? [null] : asList(args) };
}

/** The fields of an `eachKey`, whose one argument is an object of rules and never a rule itself. */
export function fieldsOf({ operator, args: [fields] }: Operation): [key: string, Logic][] | undefined {
  return operator === 'eachKey' && isObject(fields) ? Object.entries(fields) : undefined;
}

/** A name with one of these prefixes reads the product, even inside a loop. */
export function isRootName(name: string): boolean {
  return name.startsWith('_attribute:') || name.startsWith('_raw:');
}
