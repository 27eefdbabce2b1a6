import { expect, it } from 'vitest';
import { explainLogic, OPERATORS } from '../src/index.js';
import { parse } from './support.js';

const explain = (written: unknown) => explainLogic(parse(written), (name) => name.replaceAll('_', ' '));

it('says realistic formulas in plain words', () => {
  const formulas = [
    'round((compare_at_price - price) / compare_at_price * 100)',
    'price - (cost + 2)',
    'price * 2 - cost * 3 > 10',
    'count(filter(variants, available)) / count(variants)',
    'reduce(map(variants, if(available, 1, 0)), accumulator + current, 0)',
    'round(avg(map(variants, (price - cost) / price)), 2)',
    'max(map(variants, price)) - min(map(variants, price))',
    'if(daysSince(parseDate(published_at)) < 7, "new", if(price between 10 and 20, "mid", null))',
    'some(variants, compare_at_price and compare_at_price > price)',
    'all(variants, not available) or cost is null',
    'vendor in ["A", "B", "C"] and (tags does not contain "sale" or not featured_media)',
    'daysSince(published_at or created_at)',
    'dateDiff(created_at, now(), "weeks")',
    'lower(trim(split(title, " - ")[0]))',
    'reduce(variants, accumulator * current.weight, 1)',
    '{low: price ?? 0, name: var("title", "none")}',
  ];
  expect(formulas.map(explain).join('\n')).toMatchInlineSnapshot(`
    "Compare at price minus price, divided by compare at price, times 100, rounded.
    Price minus (cost plus 2).
    (Price times 2, minus (cost times 3)) is more than 10.
    The number of variants where it is available, divided by the number of variants.
    The number of variants where it is available.
    The average of its price minus its cost, divided by its price, for each of variants, rounded to 2 decimals.
    The highest of the price values of variants minus the lowest of the price values of variants.
    If the days since published at is less than 7, then "new"; otherwise if price is between 10 and 20, then "mid"; otherwise no value.
    For at least one of variants, its compare at price is set and its compare at price is more than its price.
    (For every one of variants, it is not available) or cost has no value.
    Vendor is "A", "B" or "C" and (tags does not contain "sale" or featured media is not set).
    The days since (published at, or else created at).
    The weeks from created at to now.
    The first of (title split at " - ") without spaces at its ends in lower case.
    The result of going through variants, starting with 1, and taking (the result so far times its weight) each time.
    A record with low as (price, or else 0) and name as (title, or "none" if it has none)."
  `);
});

it.each([...OPERATORS.values()])('has words for $name, whatever it is given', ({ name, example: [text] }) => {
  for (const written of [text, { [name]: [{ var: 'a' }] }, { [name]: [] }])
    expect(() => explain(written)).not.toThrow();
  expect(explain(text)).not.toMatch(/undefined|\0|\[object/);
});
