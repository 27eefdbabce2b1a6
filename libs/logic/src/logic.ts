import { asList, isObject } from '@planogram/problems';

/** A JSONLogic rule: any JSON, in which an object with one key is an operation. */
export type Logic = unknown;

export interface Operation {
  readonly operator: string;
  readonly args: readonly Logic[];
}

export function operationOf(logic: Logic): Operation | undefined {
  const entries = isObject(logic) ? Object.entries(logic) : [];
  const [operator, args] = entries[0] ?? [];
  if (entries.length !== 1 || operator === undefined) return undefined;
  return { operator, args: args === null ? [null] : asList(args) };
}
