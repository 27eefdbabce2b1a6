/** Runs work one piece at a time, in the order of asking. A failure does not hold up what follows. */
export class Turns {
  private previous: Promise<unknown> = Promise.resolve();

  take<Result>(work: () => Promise<Result>): Promise<Result> {
    const result = this.previous.then(work);
    this.previous = result.catch(() => undefined);
    return result;
  }
}
