import { compareText, currencyOf, sortKeyOf } from '@planogram/catalog';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { decodeNumber, encodeNumber, encodeSortValue, toPriceBand } from '../src/typesense/encoding.js';

const seeded = { seed: 1, numRuns: 1000 };

describe("Typesense's encodings", () => {
  it('keep every double, and its order', () => {
    const double = fc.double({ noNaN: true, noDefaultInfinity: true }).map((value) => value + 0);
    const keeps = (a: number, b: number) => {
      expect(decodeNumber(encodeNumber(a))).toBe(a);
      expect([encodeNumber(a) < encodeNumber(b), encodeSortValue(a) < encodeSortValue(b)]).toEqual([
        a < b,
        a < b,
      ]);
    };
    fc.assert(fc.property(double, double, keeps), seeded);
  });

  it('keep the order of any text, in letters and digits alone', () => {
    const text = fc.oneof(
      fc.string({ unit: 'binary', maxLength: 4 }),
      fc.string({ unit: fc.constantFrom(...'a zZ`{!9\t'), maxLength: 4 }),
    );
    const keeps = (a: string, b: string) => {
      expect(encodeSortValue(a)).toMatch(/^[0-9a-z]+$/);
      expect(compareText(encodeSortValue(a), encodeSortValue(b))).toBe(
        compareText(sortKeyOf(a), sortKeyOf(b)),
      );
    };
    fc.assert(fc.property(text, text, keeps), seeded);
  });

  it('round the bounds of a price band inwards', () => {
    expect(toPriceBand([19.99, 20.1], currencyOf('USD'))).toEqual([1999, 2010]);
    expect(toPriceBand([19.991, 20.109], currencyOf('USD'))).toEqual([2000, 2010]);
    expect(toPriceBand([-5, 0.9], currencyOf('JPY'))).toEqual([0, 0]);
  });
});
