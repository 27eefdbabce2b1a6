import Big from 'big.js';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { Audience, convert, currencyOf, Factor, parseTimeSpan, roundHalfUp, Scope } from '../src/index.js';

const seeded = { seed: 1, numRuns: 3000 };
const decimal = (most: number, places: number) =>
  fc
    .tuple(fc.integer({ min: 0, max: most }), fc.integer({ min: 0, max: places }))
    .map(([digits, shift]) => new Big(digits).times(`1e-${shift}`));

describe('the quick ways', () => {
  it('multiply as decimals do, at a half and past 2^53 too', () => {
    const units = fc.oneof(fc.nat(1000), fc.integer({ min: 0, max: 10 ** 12 }));
    const factor = fc.oneof(decimal(200, 2), decimal(10 ** 15, 18));
    fc.assert(
      fc.property(units, factor, (count, exact) => {
        expect(new Factor(exact).of(count)).toBe(roundHalfUp(exact.times(count)));
      }),
      seeded,
    );
  });

  it('convert as decimals do', () => {
    const store = { currency: currencyOf('USD'), timeZone: 'UTC', b2bOnlyLocations: new Set<string>() };
    const amounts = fc.oneof(decimal(10_000, 4), decimal(10 ** 12 - 1, 4));
    fc.assert(
      fc.property(
        amounts,
        decimal(10 ** 7, 8),
        fc.constantFrom('EUR', 'JPY', 'KWD'),
        (amount, rate, code) => {
          const currency = currencyOf(code);
          const market = {
            handle: 'm',
            currency,
            exchangeRate: rate.toNumber(),
            prices: new Map(),
            excludedProductIds: new Set<number>(),
          };
          expect(convert(amount.toFixed(), new Scope(Audience.RETAIL, market, store))).toBe(
            roundHalfUp(amount.times(rate).times(10 ** currency.decimals)),
          );
        },
      ),
      seeded,
    );
  });

  it('take just the days that a month has', () => {
    const lengths = (year: number) =>
      Array.from({ length: 12 }, (_, month) =>
        [28, 29, 30, 31, 32].findLast((day) =>
          parseTimeSpan(`${year}-${String(month + 1).padStart(2, '0')}-${day}T10:00:00Z`, 'UTC'),
        ),
      );
    expect(lengths(2026)).toEqual([31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31]);
    expect(lengths(2028)[1]).toBe(29);
  });
});
