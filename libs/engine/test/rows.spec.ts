import fc from 'fast-check';
import { expect, it } from 'vitest';
import { commonRows, complementOf, uniteRows, withoutRows } from '../src/embedded/rows.js';
import { clearScratch, scratchList } from '../src/embedded/scratch.js';

const rows = fc.uniqueArray(fc.nat(300), { size: 'large' }).map((some) => Uint32Array.from(some).sort());

it('intersects and unites sets of rows', () =>
  fc.assert(
    fc.property(fc.array(rows, { minLength: 2, maxLength: 5 }), (sets) => {
      expect([...commonRows(sets[0], sets[1])]).toEqual([...sets[0]].filter((row) => sets[1].includes(row)));
      expect(uniteRows(sets)).toEqual(Uint32Array.from(new Set(sets.flatMap((set) => [...set]))).sort());
    }),
    { seed: 1 },
  ));

it('keeps its lists apart in memory that an earlier scan used, and when that runs out', () => {
  const [end, taken] = [2 ** 20, Uint32Array.of(0, 7)];
  clearScratch();
  scratchList(end).fill(99);
  clearScratch();
  const lists = [0, 1, 2, 3, 4, 5].map((row) => complementOf(Uint32Array.of(row + 1), end));
  expect(lists.map((list) => [...withoutRows(list, taken).subarray(0, 6)].join(''))).toEqual([
    '234568',
    '134568',
    '124568',
    '123568',
    '123468',
    '123458',
  ]);
});
