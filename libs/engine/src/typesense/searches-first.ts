import { Turns } from '@planogram/pacing';

const QUIET_MILLISECONDS = 10_000;
const CHARACTERS_IN_A_PIECE = 32_000;
// So imports keep a third of the time, however many searches there are.
const WAIT_PER_WRITTEN_MILLISECOND = 2;
const LONGEST_WAIT_MILLISECONDS = 200;

/**
 * An import takes every core that Typesense has, and locks its collection. So while shoppers are searching,
 * imports go in small pieces, one at a time, and each waits a little for a moment when no search is under way.
 */
export class SearchesFirst {
  private searches = 0;
  private searchedAt = -Infinity;
  private longestWait = 0;
  private endWait: (() => void) | undefined;
  private readonly turns = new Turns();

  async search<Result>(run: () => Promise<Result>): Promise<Result> {
    this.searches++;
    try {
      return await run();
    } finally {
      this.searchedAt = performance.now();
      if (--this.searches === 0) this.endWait?.();
    }
  }

  /** The bodies in which to send an import's lines. */
  piecesOf(lines: readonly string[]): string[] {
    if (this.isQuiet) return [lines.join('\n')];
    const pieces: string[] = [];
    for (const line of lines) {
      const last = pieces.at(-1);
      if (last === undefined || last.length + line.length > CHARACTERS_IN_A_PIECE) pieces.push(line);
      else pieces[pieces.length - 1] = `${last}\n${line}`;
    }
    return pieces;
  }

  write<Result>(send: () => Promise<Result>): Promise<Result> {
    if (this.isQuiet) return send();
    return this.turns.take(async () => {
      if (this.searches > 0) await this.gap();
      const started = performance.now();
      const result = await send();
      const taken = performance.now() - started;
      this.longestWait = Math.min(LONGEST_WAIT_MILLISECONDS, taken * WAIT_PER_WRITTEN_MILLISECOND);
      return result;
    });
  }

  private get isQuiet(): boolean {
    return this.searches === 0 && performance.now() - this.searchedAt > QUIET_MILLISECONDS;
  }

  private async gap(): Promise<void> {
    let timer: NodeJS.Timeout | undefined;
    await new Promise<void>((resolve) => (timer = setTimeout((this.endWait = resolve), this.longestWait)));
    clearTimeout(timer);
  }
}
