import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { publicFile } from '../../../test/support/public-data.js';
import { readFile } from './read-file.js';

test.for([
  ['apparel.csv', 25, 96],
  ['fashion.csv', 997, 3684],
  ['new-headers.csv', 3, 5],
  ['metafields.csv', 48, 130],
  ['markets.csv', 196, 1477],
  ['semicolons.csv', 2, 3],
  ['admin-rest.json', 47, 173],
  ['storefront.json', 1, 12],
  ['bulk.jsonl', 198, 476],
] as const)(
  '%s has %i products and %i variants',
  { timeout: 30_000 },
  async ([name, products, variants], context) => {
    const bytes = publicFile(`products/${name}`, context);
    const outcome = await readFile(bytes);
    expect(outcome.problems).toEqual([]);
    expect(outcome.products).toHaveLength(products);
    expect(outcome.products.flatMap((product) => product.variants)).toHaveLength(variants);
    expect(await readFile(gzipSync(bytes))).toEqual(outcome);
  },
);
