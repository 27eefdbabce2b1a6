import { isList } from '@planogram/problems';
import { operationOf, type Logic, type Operation } from '../logic.js';

const DATE_READERS = new Set(['daysSince', 'dateDiff', 'dateAdd', 'formatDate']);

/** The arguments of a rule, if it is that operation. */
export function argsOf(logic: Logic, ...operators: string[]): readonly Logic[] | undefined {
  const operation = operationOf(logic);
  return operation && operators.includes(operation.operator) ? operation.args : undefined;
}

/** The name that a rule reads, if that is all it does. */
export function nameIn(logic: Logic): string | undefined {
  const args = argsOf(logic, 'var');
  if (!args || (args[1] ?? null) !== null) return undefined;
  const name = args[0] ?? '';
  return typeof name === 'string' || typeof name === 'number' ? String(name) : undefined;
}

/** An operation with the same meaning that is shorter to say. */
export function simplify(operation: Operation): Operation {
  const { operator, args } = operation;
  const [first, second, third] = args;
  if (operator === 'if' || operator === '?:') {
    const rest = args.length % 2 ? argsOf(args.at(-1), 'if', '?:') : undefined;
    return rest ? simplify({ operator, args: [...args.slice(0, -1), ...rest] }) : { operator: 'if', args };
  }
  if (DATE_READERS.has(operator))
    return { operator, args: args.map((arg) => argsOf(arg, 'parseDate', 'toTimestamp')?.[0] ?? arg) };
  if (operator === 'reduce' && third === 0 && addsUp(second))
    return simplify({ operator: 'sum', args: [first] });
  if (operator === 'sum' && args.length === 1) {
    const [list, body] = argsOf(first, 'map') ?? [];
    const [test, yes, no, ...more] = argsOf(body, 'if') ?? [];
    if (yes === 1 && no === 0 && !more.length) return { operator: 'count', args: [{ filter: [list, test] }] };
  }
  if (operator === 'at' && !isList(first) && (second === 0 || second === -1))
    return { operator: second === 0 ? 'first' : 'last', args: [first] };
  return operation;
}

function addsUp(logic: Logic): boolean {
  return argsOf(logic, '+')?.map(nameIn).sort().join() === 'accumulator,current';
}
