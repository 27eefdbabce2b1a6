const GOLDEN_RATIO_STEP = 0x9e3779b9;

/** A repeatable sequence of choices. Each stream of a seed stands alone, so any one can be made first. */
export class Random {
  private state: number;

  constructor(seed: number, stream: number) {
    this.state = scramble(scramble(seed) + scramble(stream + GOLDEN_RATIO_STEP));
  }

  /** At least 0 and below 1. */
  fraction(): number {
    this.state = (this.state + GOLDEN_RATIO_STEP) >>> 0;
    return scramble(this.state) / 2 ** 32;
  }

  /** Both bounds are included. */
  integer(lowest: number, highest: number): number {
    return lowest + Math.floor(this.fraction() * (highest - lowest + 1));
  }

  chance(probability: number): boolean {
    return this.fraction() < probability;
  }

  pick<T>(choices: readonly T[]): T {
    const choice = choices[this.integer(0, choices.length - 1)];
    if (choice === undefined) throw new RangeError('There is nothing to pick from');
    return choice;
  }

  /** Picks without repeating. */
  sample<T>(choices: readonly T[], count: number): T[] {
    const left = [...choices];
    const picked: T[] = [];
    while (picked.length < count && left.length > 0) {
      picked.push(...left.splice(this.integer(0, left.length - 1), 1));
    }
    return picked;
  }
}

/** MurmurHash3's finalizer, which gives neighbouring integers unrelated bits. */
function scramble(value: number): number {
  let bits = Math.imul(value ^ (value >>> 16), 0x85ebca6b);
  bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
  return (bits ^ (bits >>> 16)) >>> 0;
}
