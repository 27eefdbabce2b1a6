import { Precedence } from '@planogram/pacing';

const QUIET_MILLISECONDS = 10_000;
const CHARACTERS_IN_A_PIECE = 100_000;
// A patch is a short line, but has its whole document read and stored again.
const LINES_IN_A_PIECE = 40;
// So imports keep a fifth of the time, however many searches there are.
const WAIT_PER_WRITTEN_MILLISECOND = 4;
const LONGEST_WAIT_MILLISECONDS = 200;

/**
 * An import takes every core that Typesense has, and locks its collection. So while shoppers are searching,
 * imports go in small pieces, one at a time, and each waits a little for a moment when no search is under way.
 */
export class SearchesFirst {
  private readonly precedence = new Precedence();
  private longestWait = 0;

  search<Result>(run: () => Promise<Result>): Promise<Result> {
    return this.precedence.urgently(run);
  }

  /** The bodies in which to send an import's lines. */
  piecesOf(lines: readonly string[]): string[] {
    if (this.isQuiet) return [lines.join('\n')];
    const pieces: string[][] = [];
    let room = 0;
    for (const line of lines) {
      if (line.length > room || pieces.at(-1)?.length === LINES_IN_A_PIECE) {
        pieces.push([]);
        room = CHARACTERS_IN_A_PIECE;
      }
      pieces.at(-1)?.push(line);
      room -= line.length + 1;
    }
    return pieces.map((piece) => piece.join('\n'));
  }

  write<Result>(send: () => Promise<Result>): Promise<Result> {
    if (this.isQuiet) return send();
    return this.precedence.inGap(this.longestWait, async () => {
      const started = performance.now();
      const result = await send();
      const taken = performance.now() - started;
      this.longestWait = Math.min(LONGEST_WAIT_MILLISECONDS, taken * WAIT_PER_WRITTEN_MILLISECOND);
      return result;
    });
  }

  private get isQuiet(): boolean {
    return this.precedence.quietMilliseconds > QUIET_MILLISECONDS;
  }
}
