const PAGE_BITS = 8;
const PAGE_MASK = (1 << PAGE_BITS) - 1;
const EMPTY_PAGE = new Uint32Array(1 << PAGE_BITS);
const SMALLEST_POOL = 16;

/** A short list of numbers for each row, packed so that a scan touches no objects. */
export class Column {
  /** Each row's length, followed by its numbers. Rows without any point at the length 0 in front. */
  pool = new Float64Array(SMALLEST_POOL);
  // Paged, so that an attribute that few products have costs little.
  private readonly pages: Uint32Array[] = [];
  private used = 1;
  private live = 1;

  /** Where a row's length stands in `pool`. */
  startOf(row: number): number {
    return (this.pages[row >> PAGE_BITS] ?? EMPTY_PAGE)[row & PAGE_MASK] as number;
  }

  /** A row's number at an index, or NaN. */
  at(row: number, index: number): number {
    const start = this.startOf(row);
    return index < (this.pool[start] as number) ? (this.pool[start + 1 + index] as number) : NaN;
  }

  set(row: number, numbers: readonly number[]): void {
    this.clear(row);
    const size = numbers.length + 1;
    if (this.used + size > this.pool.length) this.repack(size);
    const pageIndex = row >> PAGE_BITS;
    while (this.pages.length <= pageIndex) this.pages.push(EMPTY_PAGE);
    if (this.pages[pageIndex] === EMPTY_PAGE) this.pages[pageIndex] = EMPTY_PAGE.slice();
    (this.pages[pageIndex] as Uint32Array)[row & PAGE_MASK] = this.used;
    this.pool[this.used++] = numbers.length;
    for (const number of numbers) this.pool[this.used++] = number;
    this.live += size;
  }

  clear(row: number): void {
    const start = this.startOf(row);
    if (start === 0) return;
    this.live -= (this.pool[start] as number) + 1;
    (this.pages[row >> PAGE_BITS] as Uint32Array)[row & PAGE_MASK] = 0;
  }

  /** Moves the live rows to a new pool with room to spare, leaving cleared ones behind. */
  private repack(needed: number): void {
    const old = this.pool;
    const pool = new Float64Array(Math.ceil((this.live + needed) * 1.5) + SMALLEST_POOL);
    let used = 1;
    for (const page of this.pages) {
      for (let index = 0; page !== EMPTY_PAGE && index < page.length; index++) {
        const start = page[index] as number;
        if (start === 0) continue;
        page[index] = used;
        for (let from = start; from <= start + (old[start] as number); from++)
          pool[used++] = old[from] as number;
      }
    }
    [this.pool, this.used] = [pool, used];
  }
}
