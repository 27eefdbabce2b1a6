import { isList, quote, suggestNearest, type Faults } from '@planogram/problems';
import { operationOf, type Logic } from './logic.js';
import { OPERATORS, type Operator } from './operators.js';

const MAX_LEVELS = 64;
const MAX_NODES = 2000;

/** Told of each name that a rule reads from outside, with the place to report a fault. */
export type NameCheck = (name: string, faults: Faults) => void;

/** Reports unknown operators, wrong numbers of arguments and passed limits. */
export function checkLogic(logic: Logic, faults: Faults, checkName: NameCheck): void {
  let nodes = 0;
  const visit = (node: Logic, at: Faults, level: number, inLoop: boolean): void => {
    if (++nodes > MAX_NODES) return;
    if (level > MAX_LEVELS) return at.add(`a formula has at most ${MAX_LEVELS} levels`);
    if (isList(node)) return node.forEach((item, index) => visit(item, at.at(index), level + 1, inLoop));
    const operation = operationOf(node);
    if (!operation) return;
    const { operator: name, args } = operation;
    const operator = OPERATORS.get(name);
    if (!operator) return at.add(`unknown operator ${quote(name)}.${suggestNearest(name, OPERATORS.keys())}`);
    checkArity(name, operator, args.length, at);
    const [first] = args;
    if (name === 'var' && typeof first === 'string' && !inLoop) checkName(first, at.at(name));
    if (name === 'now') checkName('now', at);
    args.forEach((arg, index) => {
      visit(arg, at.at(name, index), level + 1, inLoop || (operator.loops === true && index === 1));
    });
  };
  visit(logic, faults, 1, false);
  if (nodes > MAX_NODES) faults.add('a formula has at most 2,000 nodes');
}

function checkArity(name: string, { arity: [least, most] }: Operator, given: number, faults: Faults): void {
  if (given >= least && given <= most) return;
  const expected =
    least === most ? `${least}` : most === Infinity ? `at least ${least}` : `${least} to ${most}`;
  faults.add(`"${name}" takes ${expected} argument${most === 1 ? '' : 's'}, not ${given}`);
}
