import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { assignRanks } from '../src/index.js';

const ranked = (ids: number[], earlier = new Map<number, number>()) =>
  new Map(assignRanks(ids, earlier).map((rank, index) => [ids[index], rank]));
const isAscending = (ranks: number[]) =>
  ranks.every((rank, index) => Number.isSafeInteger(rank) && (index === 0 || rank > ranks[index - 1]));

describe('the ranks of a list', () => {
  it('ascend after any series of edits', () => {
    const lists = fc.array(fc.uniqueArray(fc.nat(30)), { minLength: 1 });
    const ascends = (edits: number[][]) => {
      let ranks = new Map<number, number>();
      return edits.every(
        (ids) => isAscending([...(ranks = ranked(ids, ranks)).values()]) && ranks.size === ids.length,
      );
    };
    fc.assert(fc.property(lists, ascends), { seed: 1 });
  });

  it('change only for the products that moved', () => {
    const before = ranked([1, 2, 3, 4, 5]);
    const after = ranked([9, 1, 5, 2, 3, 4], before);
    expect([...after.keys()].filter((id) => after.get(id) !== before.get(id))).toEqual([9, 5]);
  });

  it('are spread out again when a gap runs out', () => {
    const ids = [1, 2];
    let ranks = ranked(ids);
    for (let id = 3; id < 60; id++) {
      ids.splice(1, 0, id);
      ranks = ranked(ids, ranks);
      expect(isAscending([...ranks.values()])).toBe(true);
    }
  });
});
