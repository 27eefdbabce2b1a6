import { Turns } from './turns.js';

/** Lets long work go in turns, between pieces of urgent work. */
export class Precedence {
  private urgent = 0;
  private urgentAt = -Infinity;
  private endWait: (() => void) | undefined;
  private readonly turns = new Turns();

  /** Since urgent work was last under way. */
  get quietMilliseconds(): number {
    return this.urgent > 0 ? 0 : performance.now() - this.urgentAt;
  }

  async urgently<Result>(work: () => Result | Promise<Result>): Promise<Result> {
    this.urgent++;
    try {
      return await work();
    } finally {
      this.urgentAt = performance.now();
      if (--this.urgent === 0) this.endWait?.();
    }
  }

  /** Runs one piece at a time, each once no urgent work is under way or it has waited so long. */
  inGap<Result>(longestWait: number, work: () => Promise<Result>): Promise<Result> {
    return this.turns.take(async () => {
      if (this.urgent > 0) {
        let timer: NodeJS.Timeout | undefined;
        await new Promise<void>((resolve) => (timer = setTimeout((this.endWait = resolve), longestWait)));
        clearTimeout(timer);
      }
      return work();
    });
  }
}
