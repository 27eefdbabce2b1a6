import { operationOf } from '@planogram/logic';
import {
  asList,
  isAbsent,
  isList,
  isObject,
  quote,
  suggestNearest,
  type Faults,
  type JsonObject,
} from '@planogram/problems';
import { findOperator, OPERATORS } from './operators.js';
import { parseTextCondition } from './parse-text-condition.js';
import {
  countExpressions,
  MAX_EXPRESSIONS,
  MAX_LEVELS,
  TOO_MANY_EXPRESSIONS,
  tooDeep,
  type Parsed,
} from './parsed.js';

const GROUP_FIELDS = ['conditional', 'expressions'];
const EXPRESSION_FIELDS = ['property', 'operator', 'values', 'value'];

/**
 * Reads a condition in either spelling. Gives undefined for an empty one, which is no condition.
 * With `strict`, a field that has no meaning is a fault.
 */
export function parseCondition(written: unknown, faults: Faults, strict: boolean): Parsed | undefined {
  const parsed = parsePart(written, faults, strict, 1);
  return parsed && countExpressions(parsed) > MAX_EXPRESSIONS
    ? faults.add(TOO_MANY_EXPRESSIONS, 'condition_too_complex')
    : parsed;
}

function parsePart(written: unknown, faults: Faults, strict: boolean, level: number): Parsed | undefined {
  if (isAbsent(written)) return undefined;
  if (typeof written === 'string') return parseTextCondition(written, faults, level);
  if (typeof written === 'boolean') return { kind: 'logic', logic: written, faults };
  if (!isObject(written))
    return faults.add(`must be a condition, as text or an object, not ${quote(written)}`);
  const has = (name: string): boolean => Object.hasOwn(written, name);
  const allowOnly = (known: readonly string[]): void => {
    for (const name of strict ? Object.keys(written) : []) {
      if (!known.includes(name)) faults.at(name).add(`unknown field.${suggestNearest(name, known)}`);
    }
  };
  if (has('filter_group')) {
    allowOnly(['filter_group']);
    return parsePart(written.filter_group, faults.at('filter_group'), strict, level);
  }
  if (GROUP_FIELDS.some(has)) {
    allowOnly(GROUP_FIELDS);
    return level > MAX_LEVELS ? tooDeep(faults) : parseGroup(written, faults, strict, level);
  }
  if (EXPRESSION_FIELDS.some(has)) {
    allowOnly(EXPRESSION_FIELDS);
    return parseExpression(written, faults);
  }
  if (operationOf(written)) return { kind: 'logic', logic: written, faults };
  if (Object.keys(written).length === 0) return undefined;
  return faults.add('must have "conditional" and "expressions", or "property" and "operator"');
}

function parseGroup(group: JsonObject, faults: Faults, strict: boolean, level: number): Parsed | undefined {
  const conditional = group.conditional ?? 'AND';
  const kind = typeof conditional === 'string' ? conditional.toLowerCase() : undefined;
  const expressions = group.expressions ?? [];
  if (kind !== 'and' && kind !== 'or')
    faults.at('conditional').add(`must be AND or OR, not ${quote(conditional)}`);
  if (!isList(expressions)) return faults.at('expressions').add('must be a list');
  const operands: Parsed[] = [];
  let count = 0;
  // Past the limit the condition is refused, whatever the rest holds.
  for (let index = 0; index < expressions.length && count <= MAX_EXPRESSIONS; index++) {
    const known = faults.count;
    const operand = parsePart(expressions[index], faults.at('expressions', index), strict, level + 1);
    if (operand) operands.push(operand);
    count += operand ? countExpressions(operand) : Number(faults.count > known);
  }
  return operands.length ? { kind: kind === 'or' ? 'or' : 'and', operands } : undefined;
}

function parseExpression(expression: JsonObject, faults: Faults): Parsed | undefined {
  const { property, operator: name } = expression;
  const operator = typeof name === 'string' ? findOperator(name) : undefined;
  if (typeof property !== 'string') faults.at('property').add('must be the name of an attribute');
  if (!operator) {
    const nearest = typeof name === 'string' ? suggestNearest(name, OPERATORS.keys()) : '';
    faults.at('operator').add(isAbsent(name) ? 'is required' : `unknown operator ${quote(name)}.${nearest}`);
  }
  if (typeof property !== 'string' || !operator) return undefined;
  const field = isAbsent(expression.values) && !isAbsent(expression.value) ? 'value' : 'values';
  return {
    kind: 'expression',
    property,
    operator,
    // A form keeps the value it had when its operator changes to a null check.
    values: operator.positive === 'notNull' ? [] : asList(expression[field]),
    faults: { property: faults.at('property'), operator: faults.at('operator'), values: faults.at(field) },
  };
}
