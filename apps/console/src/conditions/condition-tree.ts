import type { Schemas } from '../api/client';
import { countryFaultOf } from '../parts/country-field';

export type Condition = Schemas['RuleDto']['when'];
export type Group = Schemas['ConditionGroup'];
export type Expression = Schemas['ConditionExpression'];
export type Part = Group['expressions'][number];

const COUNTRY = 'geo.country';

export const isGroup = (part: Part): part is Group => typeof part === 'object' && 'conditional' in part;

// A stored condition may be written in any form that the API takes, so only those that the form made can be looked into.
const MADE_BY_FORM = new WeakSet<object>();

/** What the form puts into a draft. */
export function conditionOf(group: Group): Condition {
  MADE_BY_FORM.add(group);
  return group.expressions.length ? group : undefined;
}

export const isMadeByForm = (value: unknown): value is Group => MADE_BY_FORM.has(value as object);

export const takesNoValue = (operator: string): boolean => operator === 'null' || operator === 'notNull';
export const takesRange = (operator: string): boolean => operator === 'between' || operator === 'notBetween';

/** A group without the rows that are still being filled in; undefined if none is left. */
export function finishedPartOf(group: Group): Group | undefined {
  const expressions = group.expressions.flatMap((part): Part[] => {
    if (!isGroup(part)) return isFinished(part) ? [part] : [];
    const finished = finishedPartOf(part);
    return finished ? [finished] : [];
  });
  return expressions.length ? { ...group, expressions } : undefined;
}

/** Whether there is anything to preview. */
export function hasFinishedPart(condition: unknown): boolean {
  return Boolean(isMadeByForm(condition) ? finishedPartOf(condition) : condition);
}

export function isFinished(part: Expression | string): boolean {
  if (typeof part === 'string') return part.trim() !== '';
  const { property, operator, values } = part;
  const needed = takesNoValue(operator) ? 0 : takesRange(operator) ? 2 : 1;
  return property !== '' && values.filter((value) => value !== '').length >= needed;
}

/** Whether it compares a shopper's country with whole codes. */
export function takesCountries({ property, operator }: Expression): boolean {
  return property === COUNTRY && ['eq', 'neq', 'in', 'notIn'].includes(operator);
}

/** Why a condition cannot be what its writer meant. */
export function faultOf(part: Part): string | undefined {
  if (isGroup(part)) return part.expressions.map(faultOf).find(Boolean);
  if (!isFinished(part)) {
    const lacking = typeof part !== 'string' && !part.property ? 'an attribute' : 'a value';
    return `This condition needs ${lacking}. Give it one, or remove it.`;
  }
  if (typeof part === 'string') return undefined;
  if (takesCountries(part)) return countryFaultOf(part.values.filter((value) => typeof value === 'string'));
  const [from, to] = part.values;
  return takesRange(part.operator) && rankOf(from) > rankOf(to)
    ? `Nothing lies between ${String(from)} and ${String(to)}. Put the lower one first.`
    : undefined;
}

function rankOf(bound: unknown): number {
  return typeof bound === 'string' && Number.isNaN(Number(bound)) ? Date.parse(bound) : Number(bound);
}
