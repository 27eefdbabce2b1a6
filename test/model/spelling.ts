import type { Comparison, Condition } from './contract/store.js';

const JSON_ALIASES = { neq: 'not_eq', notIn: 'not_in', notNull: 'exists', null: 'not_exists' };

const TEXT_OPERATORS = {
  eq: ['=', '==', 'equals'],
  neq: ['!=', 'does not equal'],
  in: ['in'],
  notIn: ['not in'],
  gt: ['>', 'greater than'],
  gte: ['>=', 'greater than or equal'],
  lt: ['<', 'less than'],
  lte: ['<=', 'less than or equal'],
  after: ['after'],
  before: ['before'],
  between: ['between'],
  notBetween: ['not between'],
  contains: ['contains'],
  doesNotContain: ['does not contain'],
  beginsWith: ['begins with'],
  doesNotBeginWith: ['does not begin with'],
  endsWith: ['ends with'],
  doesNotEndWith: ['does not end with'],
  null: ['is null'],
  notNull: ['is not null'],
};

/** Falls back on the other spelling for what only one can say: `not`, and an empty group. */
export function spell(condition: Condition, preferred: 'json' | 'text') {
  const isEmpty = 'all' in condition && condition.all.length === 0;
  return hasNot(condition) || (preferred === 'text' && !isEmpty) ? asText(condition) : asJson(condition);
}

function hasNot(condition: Condition): boolean {
  if ('property' in condition) return false;
  return 'not' in condition || ('all' in condition ? condition.all : condition.any).some(hasNot);
}

function asJson(condition) {
  if (condition.all) return { conditional: 'AND', expressions: condition.all.map(asJsonChild) };
  if (condition.any) return { conditional: 'OR', expressions: condition.any.map(asJsonChild) };
  const { property, style = 0 } = condition;
  const operator = (style % 2 === 1 && JSON_ALIASES[condition.operator]) || condition.operator;
  const values = condition.values.map((value) =>
    style % 5 === 1 && typeof value === 'number' ? String(value) : value,
  );
  if (values.length === 0) return { property, operator };
  if (values.length > 1 || style % 3 === 0) return { property, operator, values };
  return { property, operator, [style % 3 === 1 ? 'value' : 'values']: values[0] };
}

const asJsonChild = (child: Condition, index: number) =>
  index === 2 ? { filter_group: asJson(child) } : asJson(child);

function asText(condition: Condition, depth = 0): string {
  if ('property' in condition) return comparisonAsText(condition);
  const [and, or, not] = depth % 2 === 0 ? [' and ', ' or ', 'not '] : [' && ', ' || ', '!'];
  if ('not' in condition) return `${not}(${asText(condition.not, depth + 1)})`;
  const grouped = (child: Condition) => `(${asText(child, depth + 1)})`;
  const bare = (child: Condition) => asText(child, depth + 1);
  // AND binds tighter than OR, so only an OR inside an AND needs parentheses.
  if ('any' in condition) return condition.any.map(bare).join(or);
  return condition.all
    .map((child) => ('any' in child || 'all' in child ? grouped(child) : bare(child)))
    .join(and);
}

function comparisonAsText({ property, operator, values, style = 0 }: Comparison): string {
  if (values.length > 1 && (operator === 'eq' || operator === 'neq')) {
    return comparisonAsText({ property, operator: operator === 'eq' ? 'in' : 'notIn', values });
  }
  const name = /^[\w.]+$/.test(property) ? property : `\`${property}\``;
  if (operator === 'eq' && values[0] === true && style % 2 === 1) return name;
  const spellings = TEXT_OPERATORS[operator];
  const literals = values.map((value) => value.var ?? JSON.stringify(value));
  const operand =
    operator === 'in' || operator === 'notIn' ? `[${literals.join(', ')}]` : literals.join(' and ');
  return `${name} ${spellings[style % spellings.length]} ${operand}`.trimEnd();
}
