const ROWS_IN_A_STATEMENT = 100;

/** A long list in parts. By default, each is quick to put into one statement. */
export function* chunksOf<Item>(
  items: readonly Item[],
  size = ROWS_IN_A_STATEMENT,
): Generator<readonly Item[]> {
  for (let from = 0; from < items.length; from += size) yield items.slice(from, from + size);
}
