import { complementOf } from './rows.js';

// By a list's start in its column, one more than its number. It is all zeros between uses.
let sharedNumbers = new Uint32Array(0);

/** The distinct lists of dictionary ids that some rows have, copied side by side so that a count stays in the processor's cache. */
export class IdLists {
  /** By row, the number of its list. */
  private readonly listOf: Uint32Array;
  /** By list, where its ids end. No list has an id twice, as a value on several variants counts once. */
  private readonly ends: Uint32Array;
  private readonly ids: Uint32Array;
  /** By id, how many of all the rows have it. */
  private totals: Uint32Array | undefined;

  constructor(
    { pool, used, starts }: { pool: Float64Array; used: number; starts: Uint32Array },
    private readonly idCount: number,
  ) {
    if (sharedNumbers.length < used) sharedNumbers = new Uint32Array(pool.length);
    const numbers = sharedNumbers;
    const distinct: number[] = [];
    this.listOf = new Uint32Array(starts.length);
    for (let row = 0; row < starts.length; row++) {
      const start = starts[row] as number;
      this.listOf[row] = ((numbers[start] as number) ||= distinct.push(start)) - 1;
    }
    const ids: number[] = [];
    const lastListOf = new Uint32Array(idCount);
    this.ends = new Uint32Array(distinct.length);
    for (let list = 0; list < distinct.length; list++) {
      const start = distinct[list] as number;
      numbers[start] = 0;
      for (let at = start + ((pool[start] as number) | 0); at > start; at--) {
        const id = (pool[at] as number) | 0;
        if (id !== pool[at] || lastListOf[id] === start) continue;
        lastListOf[id] = start;
        ids.push(id);
      }
      this.ends[list] = ids.length;
    }
    this.ids = new Uint32Array(ids);
  }

  /** About how many numbers it holds. */
  get size(): number {
    return this.listOf.length + this.ends.length + this.ids.length + (this.totals?.length ?? 0);
  }

  /** By id, how many of these ascending rows have it. If they are most rows, the others are taken off the totals. */
  count(rows: Uint32Array): Uint32Array {
    const { length } = this.listOf;
    if (rows.length * 2 <= length) return this.add(new Uint32Array(this.idCount), rows, 1);
    this.totals ??= this.add(new Uint32Array(this.idCount), complementOf(new Uint32Array(0), length), 1);
    return this.add(this.totals.slice(), complementOf(rows, length), -1);
  }

  private add(counts: Uint32Array, rows: Uint32Array, each: number): Uint32Array {
    const { listOf, ends, ids } = this;
    for (let index = 0; index < rows.length; index++) {
      const list = listOf[rows[index] as number] as number;
      const end = ends[list] as number;
      for (let at = list === 0 ? 0 : (ends[list - 1] as number); at < end; at++)
        (counts[ids[at] as number] as number) += each;
    }
    return counts;
  }
}
