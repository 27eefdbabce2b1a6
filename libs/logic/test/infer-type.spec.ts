import { expect, it } from 'vitest';
import { inferType } from '../src/index.js';
import { parse } from './support.js';

it.each([
  ['price', 'number'],
  ['other', undefined],
  ['null', undefined],
  ['var("other", "a")', 'text'],
  ['[1]', 'list'],
  ['{a: 1}', 'json'],
  ['price > 1', 'boolean'],
  ['round(other)', 'number'],
  ['if(price > 1, null, "low")', 'text'],
  ['if(price > 1, other)', undefined],
  ['other ?? 0', 'number'],
  ['price > 1 and "dear"', 'text'],
  ['slice("abc", 1)', 'text'],
  ['first(split(other, ","))', 'text'],
  ['map(variants, price)[0]', 'number'],
  ['first(variants).price', 'number'],
  ['reduce(other, accumulator + current, 0)', 'number'],
])('%s is of type %s', (formula, type) => {
  expect(inferType(parse(formula), (name) => (name === 'price' ? 'number' : undefined))).toBe(type);
});
