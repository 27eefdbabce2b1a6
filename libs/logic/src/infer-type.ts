import { isList } from '@planogram/problems';
import { operationOf, type Logic } from './logic.js';
import type { ResultType } from './operators/operator.js';
import { OPERATORS } from './operators/table.js';

type TypeOfName = (name: string) => ResultType | undefined;

/** The type of a rule's result, where its operators tell. */
export function inferType(logic: Logic, typeOfName: TypeOfName): ResultType | undefined {
  if (isList(logic)) return 'list';
  const operation = operationOf(logic);
  if (!operation) return logic === null ? undefined : LITERAL_TYPES.get(typeof logic);
  const { operator, args } = operation;
  const firstKnown = (choices: readonly Logic[]): ResultType | undefined =>
    choices.map((choice) => inferType(choice, typeOfName)).find((type) => type !== undefined);
  switch (operator) {
    case 'var':
      return (typeof args[0] === 'string' ? typeOfName(args[0]) : undefined) ?? firstKnown(args.slice(1));
    case 'if':
    case '?:':
      return firstKnown(args.filter((_, index) => index % 2 === 1 || index === args.length - 1));
    case 'and':
    case 'or':
    case 'coalesce':
    case 'log':
    case 'slice':
      return firstKnown(args.slice(0, operator === 'slice' ? 1 : undefined).reverse());
    case 'reduce':
      return firstKnown(args.slice(1));
    case 'get':
      return (typeof args[1] === 'string' ? typeOfName(args[1]) : undefined) ?? firstKnown(args.slice(2));
    case 'first':
    case 'last':
    case 'at': {
      const list = operationOf(args[0]);
      return list?.operator === 'map'
        ? inferType(list.args[1], typeOfName)
        : list?.operator === 'split'
          ? 'text'
          : undefined;
    }
    default:
      return OPERATORS.get(operator)?.returns;
  }
}

const LITERAL_TYPES = new Map<string, ResultType>([
  ['string', 'text'],
  ['number', 'number'],
  ['boolean', 'boolean'],
  ['object', 'json'],
]);
