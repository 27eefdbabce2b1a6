import type { Logic } from '@planogram/logic';
import type { Faults } from '@planogram/problems';
import type { Operator } from './operators.js';

export const MAX_EXPRESSIONS = 32;
export const MAX_LEVELS = 6;

export interface ParsedExpression {
  readonly kind: 'expression';
  readonly property: string;
  readonly operator: Operator;
  /** Plain values, or JSONLogic over the request. */
  readonly values: readonly Logic[];
  /** Where to report a fault in each part. */
  readonly faults: Readonly<Record<'property' | 'operator' | 'values', Faults>>;
}

/** A condition as it was written, in either spelling, before its names are looked up. */
export type Parsed =
  | { readonly kind: 'and' | 'or'; readonly operands: readonly Parsed[] }
  | { readonly kind: 'not'; readonly operand: Parsed }
  | { readonly kind: 'logic'; readonly logic: Logic; readonly faults: Faults }
  | ParsedExpression;

export function tooDeep(faults: Faults): undefined {
  return faults.add(`a condition has at most ${MAX_LEVELS} levels`, 'condition_too_complex');
}
