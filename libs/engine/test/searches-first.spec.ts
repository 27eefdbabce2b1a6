import { expect, it } from 'vitest';
import { SearchesFirst } from '../src/typesense/searches-first.js';

it.each([
  ['short lines by their number', 90, 10, [40, 40, 10]],
  ['long lines by their length', 7, 30_000, [3, 3, 1]],
  ['oversized lines one by one', 2, 150_000, [1, 1]],
])('after a search, an import is cut into pieces: %s', async (_, count, length, sizes) => {
  const lines = Array.from({ length: count }, (_, index) => String(index).padEnd(length, 'x'));
  const pacer = new SearchesFirst();
  expect(pacer.piecesOf(lines)).toEqual([lines.join('\n')]);
  await pacer.search(async () => undefined);
  const pieces = pacer.piecesOf(lines).map((piece) => piece.split('\n'));
  expect([pieces.map(({ length }) => length), pieces.flat()]).toEqual([sizes, lines]);
});
