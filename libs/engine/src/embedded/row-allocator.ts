import { entryOf } from '@planogram/problems';
import { PAGE_SIZE } from './column.js';

/** Hands out rows a page at a time for each lane, so that the rows that one scope scans lie side by side. */
export class RowAllocator {
  inUse = 0;
  private readonly freeByLane = new Map<string, number[]>();
  private readonly freeByPage: number[][] = [];

  /** One past the highest row. */
  get end(): number {
    return this.freeByPage.length * PAGE_SIZE;
  }

  take(lane: string): number {
    const free = entryOf(this.freeByLane, lane, () => []);
    if (free.length === 0) {
      this.freeByPage.push(free);
      for (let row = this.end - 1; free.length < PAGE_SIZE; row--) free.push(row);
    }
    this.inUse++;
    return free.pop() as number;
  }

  release(row: number): void {
    this.inUse--;
    this.freeByPage[Math.floor(row / PAGE_SIZE)]?.push(row);
  }
}
