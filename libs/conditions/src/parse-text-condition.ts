import { parseText, toLogic, type Logic, type Syntax, type TextLimits } from '@planogram/logic';
import type { Faults } from '@planogram/problems';
import { MAX_VALUES, OPERATORS, type Operator } from './operators.js';
import {
  MAX_EXPRESSIONS,
  MAX_LEVELS,
  TOO_DEEP,
  TOO_MANY_EXPRESSIONS,
  tooDeep,
  type Parsed,
} from './parsed.js';

const LIMITS: TextLimits = {
  // Beside its values, an expression has a name, an operator and a list, and may be negated.
  mostNodes: MAX_EXPRESSIONS * (MAX_VALUES + 10),
  tooLarge: `${TOO_MANY_EXPRESSIONS}, each with at most 1,000 values`,
  tooDeep: TOO_DEEP,
  code: 'condition_too_complex',
};

export function parseTextCondition(text: string, faults: Faults, level: number): Parsed | undefined {
  const syntax = text.trim() === '' ? undefined : parseText(text, LIMITS, faults);
  return syntax && toCondition(syntax, faults, level);
}

function toCondition(syntax: Syntax, faults: Faults, level: number): Parsed | undefined {
  switch (syntax.kind) {
    case 'and':
    case 'or': {
      if (level > MAX_LEVELS) return tooDeep(faults);
      const operands = syntax.operands.map((operand) => toCondition(operand, faults, level + 1));
      return { kind: syntax.kind, operands: operands.filter((operand) => operand !== undefined) };
    }
    case 'not': {
      const operand = toCondition(syntax.operands[0], faults, level);
      return operand && { kind: 'not', operand };
    }
    case 'name':
      return expression(syntax.name, 'eq', [true], faults);
    case 'comparison': {
      const [subject, ...values] = syntax.operands;
      if (subject.kind !== 'name') break;
      const written = values
        .flatMap((value) => (value.kind === 'list' ? value.operands : [value]))
        .map(toLogic);
      if (
        values[0]?.kind === 'literal' &&
        values[0].value === null &&
        ['eq', 'neq'].includes(syntax.operator)
      ) {
        return expression(subject.name, syntax.operator === 'eq' ? 'null' : 'notNull', [], faults);
      }
      return expression(subject.name, syntax.operator, written, faults);
    }
    default:
  }
  return { kind: 'logic', logic: toLogic(syntax), faults };
}

function expression(property: string, name: string, values: readonly Logic[], faults: Faults): Parsed {
  const operator = OPERATORS.get(name) as Operator;
  return {
    kind: 'expression',
    property,
    operator,
    values,
    faults: { property: faults, operator: faults, values: faults },
  };
}
