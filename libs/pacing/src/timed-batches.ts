/** Sizes the batches of long work so that each takes about the same time, however slow its items are. */
export class TimedBatches {
  /** Of the next batch. */
  size: number;

  constructor(
    private readonly milliseconds: number,
    private readonly smallest: number,
    private readonly largest: number,
  ) {
    this.size = smallest;
  }

  /** Does one batch. Only the time of a full one says anything about the next size. */
  async time<Result>(isFull: boolean, work: () => Promise<Result>): Promise<Result> {
    const started = performance.now();
    const result = await work();
    const factor = isFull ? Math.min(2, this.milliseconds / (performance.now() - started)) : 1;
    this.size = Math.max(this.smallest, Math.min(this.largest, Math.round(this.size * factor)));
    return result;
  }
}
