import { isAbsent, isList, messageOf, readPath } from '@planogram/problems';
import jsonLogic, { type RulesLogic } from 'json-logic-js';
import type { Logic } from './logic.js';

const MAX_STEPS = 200_000;

export interface Environment {
  /** The value of a name, or undefined if it has none. */
  readonly read: (name: string) => unknown;
  /** In milliseconds. */
  readonly now: number;
  readonly timeZone: string;
}

// json-logic-js keeps its operators in one global table. Evaluation is synchronous, so one run at a time is safe.
let running: { readonly environment: Environment; steps: number };

const ROOT = Object.freeze({});
const applyOnce = jsonLogic.apply;

// The library recurses through this property, which is the one place where every step can be counted.
jsonLogic.apply = (logic, data): unknown => {
  const result: unknown = applyOnce(logic, data);
  running.steps += typeof result === 'string' || isList(result) ? 1 + result.length : 1;
  if (running.steps > MAX_STEPS) throw new Error(`a formula takes at most ${MAX_STEPS} steps`);
  return result;
};

jsonLogic.add_operation('var', function (this: unknown, name: unknown, fallback: unknown = null): unknown {
  if (isAbsent(name) || name === '') return this;
  const path = typeof name === 'string' ? name : JSON.stringify(name);
  const value = this === ROOT ? running.environment.read(path) : readPath(this, path.split('.'));
  return value === undefined ? fallback : value;
});
jsonLogic.add_operation('log', (value: unknown) => value);
jsonLogic.add_operation('now', () => Math.floor(running.environment.now / 1000));

export type Outcome = { readonly result: unknown } | { readonly failure: string };

export function runLogic(logic: Logic, environment: Environment): Outcome {
  running = { environment, steps: 0 };
  try {
    return { result: (jsonLogic.apply(logic as RulesLogic, ROOT) as unknown) ?? null };
  } catch (error) {
    return { failure: messageOf(error) };
  }
}

/** Runs a rule. Data that it cannot handle gives null. */
export function evaluateLogic(logic: Logic, environment: Environment): unknown {
  const outcome = runLogic(logic, environment);
  return 'result' in outcome ? outcome.result : null;
}

export function isTruthy(value: unknown): boolean {
  return jsonLogic.truthy(value);
}
