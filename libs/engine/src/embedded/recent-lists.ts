const MOST_SLOTS = 2 ** 16;

const double = new Float64Array(1);
const halves = new Int32Array(double.buffer);

function hashOf(numbers: ArrayLike<number>, from: number, to: number): number {
  let hash = 0;
  for (let at = from; at < to; at++) {
    double[0] = numbers[at] as number;
    hash = Math.imul(hash ^ (halves[0] as number), 0x9e3779b1) ^ (halves[1] as number);
    hash = Math.imul(hash ^ (hash >>> 15), 0x85ebca6b);
    hash ^= hash >>> 13;
  }
  return hash;
}

/** Where lists that were lately added stand in a column's pool. Unlike a Map, it needs no key to be made for a list. */
export class RecentLists {
  /** Open addressing, with 0 for a free slot. It starts afresh when half full. */
  private readonly slots: Uint32Array;
  private count = 0;

  constructor(poolSize: number) {
    this.slots = new Uint32Array(Math.min(MOST_SLOTS, 2 ** (32 - Math.clz32(poolSize))));
  }

  get starts(): Uint32Array {
    return this.slots.filter((start) => start !== 0);
  }

  /** 0 if it is not known. */
  find(numbers: readonly number[], pool: Float64Array): number {
    const { slots } = this;
    for (let slot = hashOf(numbers, 0, numbers.length); ; slot++) {
      const start = slots[slot & (slots.length - 1)] as number;
      if (start === 0 || isAt(start, pool, numbers)) return start;
    }
  }

  add(start: number, pool: Float64Array): void {
    const { slots } = this;
    if (++this.count > slots.length / 2) {
      slots.fill(0);
      this.count = 1;
    }
    let slot = hashOf(pool, start + 1, start + 1 + (pool[start] as number));
    while (slots[slot & (slots.length - 1)] !== 0) slot++;
    slots[slot & (slots.length - 1)] = start;
  }
}

export function isAt(start: number, pool: Float64Array, numbers: readonly number[]): boolean {
  if (pool[start] !== numbers.length) return false;
  for (let index = 0; index < numbers.length; index++)
    if (!Object.is(pool[start + 1 + index], numbers[index])) return false;
  return true;
}
