import { isList } from '@planogram/problems';
import { fieldsOf, isRootName, operationOf, type Logic, type Operation } from '../logic.js';
import { isText, listed } from '../operators/operator.js';
import { OPERATORS } from '../operators/table.js';
import { sayIdiom } from './idioms.js';
import { compose, inClaim, type Phrase } from './punctuate.js';
import { argsOf, nameIn, simplify } from './simplify.js';

interface Place {
  readonly nameOf: (name: string) => string;
  readonly inLoop: boolean;
  /** Whether all that matters here is if the value counts as true. */
  readonly isTest: boolean;
}

const TESTING_LOOPS = new Set(['filter', 'find', 'all', 'some', 'none']);

const word = (text: string): Phrase => ({ text, shape: 'word' });

/** Says a rule in plain words, from the phrase that each operator has in the table. */
export function explainLogic(logic: Logic, nameOf: (name: string) => string): string {
  const { text } = say(logic, { nameOf, inLoop: false, isTest: false });
  return `${text.replace(/^\(*\p{L}/u, (start) => start.toUpperCase())}.`;
}

function say(logic: Logic, place: Place): Phrase {
  const sayValue = (inner: Logic): string => inClaim(say(inner, { ...place, isTest: false }));
  if (isList(logic)) return word(logic.length ? `[${logic.map(sayValue).join(', ')}]` : 'an empty list');
  const written = operationOf(logic);
  if (!written) return word(logic === null || logic === undefined ? 'no value' : JSON.stringify(logic));
  const name = nameIn(logic);
  if (name !== undefined) return place.isTest ? sayTest(name, place, '') : word(sayName(name, place));
  const denied = written.operator === '!' ? nameIn(written.args[0]) : undefined;
  if (denied !== undefined) return sayTest(denied, place, 'not ');
  const fields = fieldsOf(written);
  if (fields) {
    const said = fields.map(([key, rule]) => `${key} as ${sayValue(rule)}`);
    return { text: `a record with ${listed(said, 'and')}`, shape: 'series' };
  }
  const operation = simplify(written);
  const idiom = sayIdiom(operation, sayValue);
  if (idiom) return { text: idiom, shape: operation.operator === 'map' ? 'word' : 'claim' };
  return sayOperation(operation, place);
}

function sayOperation(operation: Operation, place: Place): Phrase {
  const { operator: name, args } = operation;
  // Among plain values, `or` picks a fallback.
  const isFallback =
    name === 'or' && !place.isTest && args.every((arg) => !operationOf(arg) || argsOf(arg, 'var'));
  const operator = OPERATORS.get(isFallback ? 'coalesce' : name);
  if (!operator) return word(name);
  const parts = args.map((arg, index): Phrase => {
    if (isText(arg) && (name === 'missing' || (name === 'var' && index === 0)))
      return word(sayName(arg, place));
    if (isText(arg) && index === 2 && (name === 'dateDiff' || name === 'dateAdd')) return word(arg);
    const inLoop = place.inLoop || (operator.loops === true && index === 1);
    const part = say(arg, { ...place, inLoop, isTest: !isFallback && isTested(operation, index, place) });
    return name === 'var' && index === 0 ? word(`the value named ${inClaim(part)}`) : part;
  });
  const phrase = compose(operator, parts);
  return operator.name === 'coalesce' || name === 'var' ? { ...phrase, shape: 'series' } : phrase;
}

function isTested({ operator, args }: Operation, index: number, { isTest }: Place): boolean {
  if (operator === 'if') return index % 2 === 0 && index < args.length - 1;
  if (operator === 'and') return isTest || index < args.length - 1;
  if (operator === 'or') return isTest;
  return operator === '!' || (index === 1 && TESTING_LOOPS.has(operator));
}

function sayTest(name: string, place: Place, not: string): Phrase {
  const isAvailability = /^(?:_attribute:)?available$/.test(name);
  const subject = place.inLoop && !isRootName(name) ? 'it' : 'the product';
  const text = isAvailability ? `${subject} is ${not}available` : `${sayName(name, place)} is ${not}set`;
  return { text, shape: 'claim' };
}

function sayName(name: string, { inLoop, nameOf }: Place): string {
  if (!inLoop || isRootName(name)) return nameOf(name);
  if (name === '' || name === 'current') return 'the item';
  if (name === 'accumulator') return 'the result so far';
  const field = name.replace(/^(?:current|accumulator)\./, '').replaceAll('_', ' ');
  return name.startsWith('accumulator.') ? `the ${field} so far` : `its ${field}`;
}
