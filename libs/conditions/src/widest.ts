import { operationOf } from '@planogram/logic';
import { bind } from './bind.js';
import type { Checked } from './checked.js';
import { ALWAYS, type Condition } from './condition.js';

// A second stand-in lies far above the first, so that a range between them or up to it is not empty.
const FAR = 10 ** 11;

/** The most that a condition can leave for the engine, whatever the request: it is what limits are checked on. */
export function widestBinding(checked: Checked): Condition {
  const kept = withoutRequest(checked);
  return kept ? bind(kept, { now: 0, timeZone: 'UTC', values: {} }) : ALWAYS;
}

function withoutRequest(checked: Checked): Checked | undefined {
  switch (checked.kind) {
    case 'and':
    case 'or': {
      const operands = checked.operands.flatMap((operand) => withoutRequest(operand) ?? []);
      return operands.length ? { ...checked, operands } : undefined;
    }
    case 'not': {
      const operand = withoutRequest(checked.operand);
      return operand && { ...checked, operand };
    }
    case 'expression': {
      const { subject } = checked;
      if (typeof subject === 'string') return undefined;
      const standIn = (index: number): unknown => (subject.type === 'boolean' ? true : index * FAR);
      return {
        ...checked,
        values: checked.values.map((value, index) => (operationOf(value) ? standIn(index) : value)),
      };
    }
    default:
      return undefined;
  }
}
