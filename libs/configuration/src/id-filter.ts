const BITS_PER_ID = 32;

export function hashOfId(id: number): number {
  return Math.imul((id >>> 0) ^ Math.floor(id / 2 ** 32), 0x9e3779b1) >>> 0;
}

/** Says quickly that an id is not in a set. It is small enough that one for each catalog stays in the processor's cache. */
export class IdFilter {
  private readonly shift: number;
  private readonly words: Int32Array;

  constructor(ids: readonly number[]) {
    this.shift = Math.clz32(Math.max(1, ids.length) * BITS_PER_ID);
    this.words = new Int32Array(2 ** (32 - this.shift) / 32);
    for (const id of ids) {
      const bit = hashOfId(id) >>> this.shift;
      (this.words[bit >>> 5] as number) |= 1 << bit;
    }
  }

  mayHave(hash: number): boolean {
    const bit = hash >>> this.shift;
    return ((this.words[bit >>> 5] as number) & (1 << bit)) !== 0;
  }
}
