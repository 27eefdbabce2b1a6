const GAP = 2 ** 20;

/** Ascending ranks for a list, keeping as many of the products' earlier ranks as its new order allows. */
export function assignRanks(productIds: readonly number[], earlier: ReadonlyMap<number, number>): number[] {
  const old = productIds.map((id) => earlier.get(id));
  const ranks: number[] = [];
  for (const anchor of [...longestAscendingRun(old), productIds.length]) {
    const count = anchor - ranks.length;
    const next = old[anchor];
    const previous = ranks.at(-1) ?? (next ?? 0) - GAP * (count + 1);
    const step = next === undefined ? GAP : Math.floor((next - previous) / (count + 1));
    if (step < 1) return assignRanks(productIds, new Map());
    for (let index = 1; index <= count; index++) ranks.push(previous + step * index);
    if (next !== undefined) ranks.push(next);
  }
  return ranks;
}

/** The indexes of a longest ascending subsequence, by patience sorting. */
function longestAscendingRun(values: readonly (number | undefined)[]): number[] {
  const tops: number[] = [];
  const before = new Map<number, number | undefined>();
  values.forEach((value, index) => {
    if (value === undefined) return;
    let [low, high] = [0, tops.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if ((values[tops[middle] as number] as number) < value) low = middle + 1;
      else high = middle;
    }
    before.set(index, tops[low - 1]);
    tops[low] = index;
  });
  const run: number[] = [];
  for (let index = tops.at(-1); index !== undefined; index = before.get(index)) run.push(index);
  return run.reverse();
}
