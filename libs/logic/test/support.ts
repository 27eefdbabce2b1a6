import { Faults } from '@planogram/problems';
import { readerOf, readLogic, runLogic, type Logic, type Outcome } from '../src/index.js';

export const NOW = Date.parse('2026-01-15T12:00:00Z');

export function parse(written: unknown): Logic {
  const faults = new Faults();
  const logic = readLogic(written, faults);
  faults.throwIfAny();
  return logic;
}

export function outcomeOf(written: unknown, data: unknown = {}, timeZone = 'UTC'): Outcome {
  return runLogic(parse(written), { read: readerOf(data), now: NOW, timeZone });
}

export function resultOf(written: unknown, data?: unknown, timeZone?: string): unknown {
  const outcome = outcomeOf(written, data, timeZone);
  if ('failure' in outcome) throw new Error(outcome.failure);
  return outcome.result;
}
