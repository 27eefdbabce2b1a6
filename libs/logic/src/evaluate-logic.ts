import { isAbsent, isObject, messageOf, readPath } from '@planogram/problems';
import jsonLogic, { type RulesLogic } from 'json-logic-js';
import { Budget, LimitPassed } from './budget.js';
import { isRootName, type Logic } from './logic.js';
import { textOf, type Environment, type Run } from './operators/operator.js';
import { OPERATORS } from './operators/table.js';

export { sizeOf } from './budget.js';

// json-logic-js keeps its operators in one global table, so the run under way is global too. Evaluation is synchronous.
let running: Run;

const ROOT = Object.freeze({});
const applyOnce = jsonLogic.apply;

// The library recurses through this property, which is the one place where every step can be counted.
jsonLogic.apply = (logic: Logic, data): unknown => {
  if (typeof logic !== 'object' || logic === null) {
    running.budget.pay(logic, false);
    return logic;
  }
  const keys = Array.isArray(logic) ? undefined : Object.keys(logic);
  const operator = keys?.length === 1 ? (keys[0] as string) : undefined;
  const result =
    operator === undefined ? (applyOnce(logic, data) as unknown) : applyOperator(operator, logic, data);
  running.budget.pay(result, operator !== 'var');
  return result;
};

function applyOperator(operator: string, logic: object, data: unknown): unknown {
  const argument = (logic as Record<string, unknown>)[operator];
  if (operator === 'var' && typeof argument === 'string') return readVariable(data, argument);
  if (operator === 'eachKey') return applyEachKey(Array.isArray(argument) ? argument[0] : argument, data);
  if (operator === 'find')
    return (applyOnce({ filter: argument } as RulesLogic, data) as unknown[])[0] ?? null;
  // The library would follow a dotted operator into the properties of its functions.
  if (!OPERATORS.has(operator)) throw new Error(`unknown operator "${operator}"`);
  return applyOnce(logic, data);
}

function applyEachKey(fields: unknown, data: unknown): unknown {
  if (!isObject(fields)) return null;
  return Object.fromEntries(
    Object.entries(fields).map(([key, rule]) => [key, jsonLogic.apply(rule as RulesLogic, data)]),
  );
}

function readVariable(data: unknown, name: unknown, fallback: unknown = null): unknown {
  const path = isAbsent(name) ? '' : textOf(name);
  if (path === undefined) return fallback;
  let value = data;
  if (data === ROOT || isRootName(path)) value = running.environment.read(path);
  else if (path !== '') value = readPath(data, path.includes('.') ? path.split('.') : [path]);
  return value === undefined ? fallback : value;
}

jsonLogic.add_operation('var', function (this: unknown, name: unknown, fallback: unknown): unknown {
  return readVariable(this, name, fallback);
});
for (const { name, run } of OPERATORS.values()) {
  if (run) jsonLogic.add_operation(name, (...args: unknown[]) => run(args, running));
}

/** A formula's result, or why it has none. */
export type Outcome =
  { readonly result: unknown } | { readonly failure: string; readonly passedLimit: boolean };

/** Evaluates a formula within a budget. A failure is returned, not thrown. */
export function runLogic(logic: Logic, environment: Environment): Outcome {
  // Reading a name may run another formula.
  const outer = running;
  running = { environment, budget: new Budget() };
  try {
    return { result: (jsonLogic.apply(logic as RulesLogic, ROOT) as unknown) ?? null };
  } catch (error) {
    return { failure: messageOf(error), passedLimit: error instanceof LimitPassed };
  } finally {
    running = outer;
  }
}

/** As `runLogic`, for callers that need no reason: a failure or a passed limit gives null. */
export function evaluateLogic(logic: Logic, environment: Environment): unknown {
  const outcome = runLogic(logic, environment);
  return 'result' in outcome ? outcome.result : null;
}

/** Reads names from any JSON, as plain JSONLogic does. */
export function readerOf(data: unknown): Environment['read'] {
  return (name) => (name === '' ? data : readPath(data, name.split('.')));
}

/** As JSONLogic has it, where an empty list is false. */
export function isTruthy(value: unknown): boolean {
  return jsonLogic.truthy(value);
}
