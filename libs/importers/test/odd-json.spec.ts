import { expect, test } from 'vitest';
import { problemAt, readFile } from './read-file.js';

const product = (handle: string, more = '') =>
  `{"handle": "${handle}", "title": "A", "variants": [{"price": 5}]${more}}`;
const page = (handle: string) => `{"products": [${product(handle)}]}`;
const DEEP = `, "tags": ${'['.repeat(100_000)}${']'.repeat(100_000)}`;

test.for(['{"errors": "Throttled"}', '"Throttled"', '429', 'null'])(
  '%s between two pages is a problem',
  async (stray) => {
    const { handles, problems } = await readFile([page('a'), stray, page('b')].join('\n'));
    expect([handles, problems]).toEqual([['a', 'b'], [problemAt(2, 'is no product')]]);
  },
);

test('a line that nests too deeply is a problem, and the others are read', async () => {
  const { handles, problems } = await readFile([product('b', DEEP), product('a'), product('c')].join('\n'));
  expect([handles, problems]).toEqual([['a', 'c'], [problemAt(1, '200 levels')]]);
});

test('a listed product that nests too deeply is a problem, after those before it', async () => {
  const deep = `, "tags": ${'['.repeat(300)}${']'.repeat(300)}`;
  const { handles, problems } = await readFile(`[${product('a')},\n${product('b', deep)}]`);
  expect([handles, problems]).toEqual([['a'], [problemAt(2, '200 levels')]]);
});

test('variants whose positions are no numbers keep the order of their lines', async () => {
  const id = 'gid://shopify/Product/1';
  const variants = ['5', '6'].map((price) => ({ price, position: { toString: null }, __parentId: id }));
  const lines = [{ id, handle: 'a', title: 'A' }, ...variants].map((line) => JSON.stringify(line));
  const { products } = await readFile(lines.join('\n'));
  expect(products[0]?.variants.map(({ price }) => Number(price))).toEqual([5, 6]);
});
