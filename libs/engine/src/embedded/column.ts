const PAGE_BITS = 8;
export const PAGE_SIZE = 1 << PAGE_BITS;
const PAGE_MASK = PAGE_SIZE - 1;
const EMPTY_PAGE = new Uint32Array(PAGE_SIZE);
const SMALLEST_POOL = 1024;
const MOST_REMEMBERED = 32_768;

// Reused, since fresh memory for each scan costs more than the scan.
let starts = new Uint32Array(0);

/**
 * A short list of numbers for each row, packed so that a scan touches no objects. Rows with equal lists share one,
 * which keeps what a scan reads small enough to stay in the processor's cache.
 */
export class Column {
  /** Each list's length, followed by its numbers. Rows without any point at the length 0 in front. */
  pool = new Float64Array(SMALLEST_POOL);
  /** How much of `pool` is filled. */
  used = 1;
  // Paged, so that an attribute that few products have costs little.
  private readonly pages: Uint32Array[] = [];
  private startOfList = new Map<number | string, number>();

  /** Where a row's length stands in `pool`. */
  startOf(row: number): number {
    return (this.pages[row >> PAGE_BITS] ?? EMPTY_PAGE)[row & PAGE_MASK] as number;
  }

  /** `startOf` for many rows. The answer is only good until the next call on any column. */
  startsOf(rows: Uint32Array): Uint32Array {
    if (starts.length < rows.length) starts = new Uint32Array(rows.length * 2);
    const [found, { pages }] = [starts, this];
    for (let index = 0; index < rows.length; index++) {
      const row = rows[index] as number;
      found[index] =
        row >> PAGE_BITS < pages.length
          ? ((pages[row >> PAGE_BITS] as Uint32Array)[row & PAGE_MASK] as number)
          : 0;
    }
    return found;
  }

  /** A row's number at an index, or NaN. */
  at(row: number, index: number): number {
    const start = this.startOf(row);
    return index < (this.pool[start] as number) ? (this.pool[start + 1 + index] as number) : NaN;
  }

  set(row: number, numbers: readonly number[]): void {
    const key = numbers.length === 1 ? (numbers[0] as number) : numbers.join();
    let start = this.startOfList.get(key);
    if (start === undefined) {
      start = this.append(numbers);
      if (this.startOfList.size === MOST_REMEMBERED) this.startOfList.clear();
      this.startOfList.set(key, start);
    }
    this.point(row, start);
  }

  /** Gives a row the list of another. */
  copy(row: number, other: number): void {
    this.point(row, this.startOf(other));
  }

  clear(row: number): void {
    if (this.startOf(row) !== 0) this.point(row, 0);
  }

  private point(row: number, start: number): void {
    const pageIndex = row >> PAGE_BITS;
    while (this.pages.length <= pageIndex) this.pages.push(EMPTY_PAGE);
    if (this.pages[pageIndex] === EMPTY_PAGE) this.pages[pageIndex] = EMPTY_PAGE.slice();
    (this.pages[pageIndex] as Uint32Array)[row & PAGE_MASK] = start;
  }

  private append(numbers: readonly number[]): number {
    if (this.used + numbers.length >= this.pool.length) this.repack(numbers.length + 1);
    const start = this.used;
    this.pool[this.used++] = numbers.length;
    for (const number of numbers) this.pool[this.used++] = number;
    return start;
  }

  /** Moves the lists that some row still has to a new pool with room to spare, in the order of their rows. */
  private repack(needed: number): void {
    const old = this.pool;
    const kept = new Float64Array(this.used);
    const movedTo = new Uint32Array(this.used);
    let used = 1;
    for (const page of this.pages) {
      for (let index = 0; page !== EMPTY_PAGE && index < PAGE_SIZE; index++) {
        const start = page[index] as number;
        if (start !== 0 && movedTo[start] === 0) {
          movedTo[start] = used;
          for (let from = start; from <= start + (old[start] as number); from++)
            kept[used++] = old[from] as number;
        }
        page[index] = movedTo[start] as number;
      }
    }
    this.pool = new Float64Array((used + needed) * 2 + SMALLEST_POOL);
    this.pool.set(kept.subarray(0, used));
    this.used = used;
    const remembered = [...this.startOfList].map(([key, start]) => [key, movedTo[start] as number] as const);
    this.startOfList = new Map(remembered.filter(([, start]) => start !== 0));
  }
}
