/** Both bounds are included. A strict bound is the neighbouring double, so nothing is rounded. */
export type Interval = readonly [low: number, high: number];

export const LOWEST = -Number.MAX_VALUE;
export const HIGHEST = Number.MAX_VALUE;
export const EVERY_NUMBER: readonly Interval[] = [[LOWEST, HIGHEST]];

const double = new Float64Array(1);
const bits = new BigInt64Array(double.buffer);

/** The smallest double above this one. */
export function above(value: number): number {
  if (value === 0) return Number.MIN_VALUE;
  double[0] = value;
  bits[0] = (bits[0] ?? 0n) + (value > 0 ? 1n : -1n);
  return double[0] + 0;
}

/** The largest double below this one. */
export function below(value: number): number {
  return 0 - above(-value);
}

/** The same numbers as ascending intervals that neither touch nor are empty. */
export function unite(intervals: readonly Interval[]): Interval[] {
  const united: [number, number][] = [];
  for (const [low, high] of intervals.filter(([low, high]) => low <= high).sort((a, b) => a[0] - b[0])) {
    const last = united.at(-1);
    if (last && low <= above(last[1])) last[1] = Math.max(last[1], high);
    else united.push([low, high]);
  }
  return united;
}

/** The numbers that lie in none of some united intervals. */
export function complement(intervals: readonly Interval[]): Interval[] {
  const gaps: Interval[] = [];
  let from = LOWEST;
  for (const [low, high] of intervals) {
    gaps.push([from, below(low)]);
    from = above(high);
  }
  return unite([...gaps, [from, HIGHEST]]);
}

/** The numbers that two lists of united intervals share. */
export function intersect(left: readonly Interval[], right: readonly Interval[]): Interval[] {
  const shared: Interval[] = [];
  for (let inLeft = 0, inRight = 0; inLeft < left.length && inRight < right.length;) {
    const [one, other] = [left[inLeft] as Interval, right[inRight] as Interval];
    const [low, high] = [Math.max(one[0], other[0]), Math.min(one[1], other[1])];
    if (low <= high) shared.push([low, high]);
    if (one[1] < other[1]) inLeft++;
    else inRight++;
  }
  return shared;
}

/** A binary search, so the intervals must be united. */
export function isWithin(intervals: readonly Interval[], value: number): boolean {
  let from = 0;
  let to = intervals.length;
  while (from < to) {
    const middle = (from + to) >> 1;
    const interval = intervals[middle] as Interval;
    if (value < interval[0]) to = middle;
    else if (value > interval[1]) from = middle + 1;
    else return true;
  }
  return false;
}
