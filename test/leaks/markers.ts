import fc from 'fast-check';

const endless = <Value>(arbitrary: fc.Arbitrary<Value>, seed: number) => {
  const values = [...new Set(fc.sample(arbitrary, { seed, numRuns: 2000, unbiased: true }))];
  return () => {
    if (values.length === 0) throw new Error('Out of markers');
    return values.pop()!;
  };
};

/** Values that never repeat, and are too long to turn up by chance. */
export class Markers {
  readonly word: () => string;
  readonly number: () => number;

  constructor(seed: number) {
    const letter = fc.constantFrom(...'abcdefghijklmnopqrstuvwxy');
    this.word = endless(fc.string({ unit: letter, minLength: 12, maxLength: 12 }), seed);
    this.number = endless(fc.integer({ min: 100_000_000, max: 999_999_999 }), seed + 1);
  }
}

/** One letter off, so that a suggestion would be the marker while an echo is not. */
export const nearMiss = (word: string) => `${word.slice(0, -1)}z`;

/** Markers by what they are planted in. */
export type Secrets = Record<string, string | number>;
