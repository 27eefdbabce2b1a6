import type { Target, Timing } from './timing.js';

function judge(target: string, figure: number, isMet: boolean): void {
  console.log(`${isMet ? 'Met' : 'MISSED'}: ${target} (${figure.toFixed(2)})`);
  if (!isMet) process.exitCode = 1;
}

export const atMost = (what: string, figure: number, most: number) =>
  judge(`${what}: at most ${most}`, figure, figure <= most);
export const atLeast = (what: string, figure: number, least: number) =>
  judge(`${what}: at least ${least}`, figure, figure >= least);

/** The timings of one run, each beside the first. */
export class Comparison {
  constructor(private readonly timings: Map<Target, Timing>) {
    const [first] = timings.keys();
    const round = (figure: number) => Number(figure.toFixed(2));
    const rows = [...timings].map(([target, { median, p95 }]) => [
      target.name,
      {
        'median ms': round(median),
        'p95 ms': round(p95),
        'times the first': round(this.ratio(target, first)),
      },
    ]);
    console.table(Object.fromEntries(rows));
  }

  ratio(target: Target, to: Target): number {
    return this.timings.get(target)!.median / this.timings.get(to)!.median;
  }

  atMost(target: Target, times: number, of: Target): void {
    atMost(`"${target.name}", in times "${of.name}"`, this.ratio(target, of), times);
  }
}
