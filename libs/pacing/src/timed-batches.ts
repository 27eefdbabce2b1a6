import { shoppersFirst } from './map-paced.js';

// Where round trips alone use up the time, the smallest batch would spend nearly all of it on them.
const LEAST_MULTIPLE_OF_SMALLEST = 1.5;
const BATCHES_PER_TRIAL = 8;
const PAUSE_MILLISECONDS = 2000;
const SHOPPING_MILLISECONDS = 10_000;

const hasShoppers = (): boolean => shoppersFirst.quietMilliseconds < SHOPPING_MILLISECONDS;

/**
 * Sizes the batches of long work so that each takes about the same time, however slow its items are. Now and then
 * it tries the smallest, and allows the others half as long again as that took.
 */
export class TimedBatches {
  private usualSize: number;
  private smallestMilliseconds = 0;
  private sinceSmallest = 0;
  private last = { endedAt: -Infinity, hadShoppers: false };

  constructor(
    private readonly milliseconds: number,
    private readonly smallest: number,
    private readonly largest: number,
  ) {
    this.usualSize = smallest;
  }

  /** Of the next batch. */
  get size(): number {
    return this.sinceSmallest < BATCHES_PER_TRIAL && !this.isOutdated ? this.usualSize : this.smallest;
  }

  /** Work that follows a pause is of another kind, and any is far slower once it has to give way to shoppers. */
  private get isOutdated(): boolean {
    const { endedAt, hadShoppers } = this.last;
    return performance.now() - endedAt > PAUSE_MILLISECONDS || (hasShoppers() && !hadShoppers);
  }

  /** Does one batch. Only the time of a full one says anything about the next size. */
  async time<Result>(isFull: boolean, work: () => Promise<Result>): Promise<Result> {
    if (this.isOutdated) this.usualSize = this.smallest;
    const [{ size }, started, hadShoppers] = [this, performance.now(), hasShoppers()];
    const result = await work();
    this.last = { endedAt: performance.now(), hadShoppers };
    if (isFull) this.learn(size, this.last.endedAt - started);
    return result;
  }

  private learn(size: number, taken: number): void {
    const isSmallest = size === this.smallest;
    this.smallestMilliseconds = isSmallest ? taken : Math.min(taken, this.smallestMilliseconds);
    this.sinceSmallest = isSmallest ? 0 : this.sinceSmallest + 1;
    if (size !== this.usualSize) return;
    const allowed = Math.max(this.milliseconds, LEAST_MULTIPLE_OF_SMALLEST * this.smallestMilliseconds);
    const fitting = Math.round(size * Math.min(2, allowed / taken));
    this.usualSize = Math.max(this.smallest, Math.min(this.largest, fitting));
  }
}
