import { isList, isObject } from '@planogram/problems';
import { fieldsOf, operationOf, type Logic, type Operation } from '../logic.js';

// How tightly each form binds. A part that binds less tightly than its place asks gets parentheses.
const [OR, AND, NOT, COMPARISON, COALESCE, SUM, PRODUCT, SIGNED, PRIMARY] = [0, 1, 2, 3, 4, 5, 6, 7, 8];

interface Infix {
  readonly sign: string;
  readonly level: number;
  /** Whether `a + b + c` is one operation, and not one inside another. */
  readonly chains?: true;
}

const INFIXES = new Map<string, Infix>([
  ['or', { sign: 'or', level: OR, chains: true }],
  ['and', { sign: 'and', level: AND, chains: true }],
  ...['==', '!=', '===', '!==', '<', '<=', '>', '>=', 'in'].map(
    (sign) => [sign, { sign, level: COMPARISON }] as const,
  ),
  ['coalesce', { sign: '??', level: COALESCE, chains: true }],
  ['+', { sign: '+', level: SUM, chains: true }],
  ['-', { sign: '-', level: SUM }],
  ['*', { sign: '*', level: PRODUCT, chains: true }],
  ['/', { sign: '/', level: PRODUCT }],
  ['%', { sign: '%', level: PRODUCT }],
]);

const RESERVED = /^(?:and|or|not|true|false|null|it)(?!\w)/i;
const PLAIN_NAME = /^(?:_attribute:|_raw:)?[a-z_]\w*(?:\.\w+)*$/i;

/** A rule as a text expression that parses back to one with the same meaning. */
export function printText(logic: Logic): string {
  return print(logic, OR);
}

function print(logic: Logic, place: number): string {
  const [text, level] = spell(logic);
  return level < place ? `(${text})` : text;
}

function spell(logic: Logic): [text: string, level: number] {
  if (isList(logic)) return [`[${logic.map(printText).join(', ')}]`, PRIMARY];
  const operation = operationOf(logic);
  if (operation) return spellOperation(operation);
  if (isObject(logic)) return [spellFields(Object.entries(logic), spellData), PRIMARY];
  return [JSON.stringify(logic), typeof logic === 'number' && logic < 0 ? SIGNED : PRIMARY];
}

function spellOperation(operation: Operation): [text: string, level: number] {
  const { operator, args } = operation;
  const [first, second, third] = args;
  const [fields, infix] = [fieldsOf(operation), INFIXES.get(operator)];
  if (fields) return [spellFields(fields, printText), PRIMARY];
  if (infix && (args.length === 2 || (infix.chains && args.length > 2)))
    return [spellInfix(operation, infix), infix.level];
  if (args.length === 1) {
    if (operator === 'var' && typeof first === 'string')
      return [first === '' ? 'it' : spellName(first, PLAIN_NAME), PRIMARY];
    if (operator === '!') return [`not ${print(first, NOT)}`, NOT];
    // Without parentheses, a minus would become part of a number.
    if (operator === '-')
      return [typeof first === 'number' ? `-(${first})` : `-${print(first, PRIMARY)}`, SIGNED];
  }
  if (operator === '<=' && args.length === 3) {
    return [
      `${print(second, COALESCE)} between ${print(first, COALESCE)} and ${print(third, COALESCE)}`,
      COMPARISON,
    ];
  }
  if (operator === 'at' && args.length === 2 && typeof second === 'number')
    return [`${print(first, PRIMARY)}[${second}]`, PRIMARY];
  return [`${spellName(operator, /^[a-z_]\w*$/i)}(${args.map(printText).join(', ')})`, PRIMARY];
}

function spellInfix({ operator, args }: Operation, { sign, level, chains }: Infix): string {
  const groupsLeft = level >= SUM && !(chains && operationOf(args[0])?.operator === operator);
  return args
    .map((arg, index) => print(arg, index === 0 && groupsLeft ? level : level + 1))
    .join(` ${sign} `);
}

function spellName(name: string, plain: RegExp): string {
  return plain.test(name) && !RESERVED.test(name) ? name : `\`${name.replaceAll('`', '``')}\``;
}

function spellFields(fields: readonly [string, unknown][], spellValue: (value: unknown) => string): string {
  return `{${fields.map(([key, value]) => `${JSON.stringify(key)}: ${spellValue(value)}`).join(', ')}}`;
}

/** An object that is data, not a rule. In text it becomes an `eachKey` with the same result. */
function spellData(value: unknown): string {
  return JSON.stringify(value);
}
