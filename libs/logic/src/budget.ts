import { isList } from '@planogram/problems';

const MAX_STEPS = 250_000;
const MAX_SIZE = 1_000_000;

const UNITS_PER_STEP = 16;
// A key counts only for what it is longer, so that field names do not use up the room of a large product.
const USUAL_KEY = 32;

export class LimitPassed extends Error {}

// A small value is quicker to measure again than to remember.
const SMALLEST_REMEMBERED = 64;
const sizes = new WeakMap<object, number>();

/** Roughly the length of a value written out. It is remembered, as a list that holds itself twice doubles at no cost. */
export function sizeOf(value: unknown): number {
  if (typeof value === 'string') return 1 + value.length;
  if (typeof value !== 'object' || value === null) return 1;
  let size = sizes.get(value);
  if (size === undefined) {
    size = 1;
    if (isList(value)) for (const inner of value) size += sizeOf(inner);
    else
      for (const [key, inner] of Object.entries(value))
        size += Math.max(0, key.length - USUAL_KEY) + sizeOf(inner);
    if (size >= SMALLEST_REMEMBERED) sizes.set(value, size);
  }
  return size;
}

/** What a comparison or `cat` goes through: it opens lists, but not objects. */
function sizeAsText(value: unknown): number {
  if (typeof value === 'string') return 1 + value.length;
  let size = 1;
  if (Array.isArray(value)) for (const inner of value) size += sizeAsText(inner);
  return size;
}

/** Bounds the work and the memory of one evaluation. */
export class Budget {
  private steps = 0;

  spend(steps: number): void {
    if ((this.steps += steps) > MAX_STEPS) throw new LimitPassed('a formula takes at most 250,000 steps');
  }

  /** Call it before making a value that could be far larger than its ingredients. */
  reserve(size: number): void {
    if (size > MAX_SIZE)
      throw new LimitPassed('a value in a formula has at most 1,000,000 characters or elements');
  }

  /** Pays for a step by the size of its result, which is what the next step may have to go through. */
  pay(result: unknown, isNew: boolean): void {
    if (typeof result !== 'string' && (typeof result !== 'object' || result === null)) return this.spend(1);
    const size = isNew ? sizeOf(result) : sizeAsText(result);
    if (isNew) this.reserve(size);
    this.spend(1 + size / UNITS_PER_STEP);
  }
}
