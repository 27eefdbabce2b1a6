import { DATE_OPERATORS } from './dates.js';
import { LIST_OPERATORS } from './lists.js';
import { LOGIC_OPERATORS } from './logic.js';
import { NUMBER_OPERATORS } from './numbers.js';
import type { Operator } from './operator.js';
import { TEXT_OPERATORS } from './text.js';
import { VALUE_OPERATORS } from './values.js';

export const OPERATOR_GROUPS: ReadonlyMap<string, readonly Operator[]> = new Map([
  ['Values', VALUE_OPERATORS],
  ['Logic', LOGIC_OPERATORS],
  ['Numbers', NUMBER_OPERATORS],
  ['Text', TEXT_OPERATORS],
  ['Lists', LIST_OPERATORS],
  ['Dates', DATE_OPERATORS],
]);

export const OPERATORS: ReadonlyMap<string, Operator> = new Map(
  [...OPERATOR_GROUPS.values()].flat().map((operator) => [operator.name, operator]),
);
