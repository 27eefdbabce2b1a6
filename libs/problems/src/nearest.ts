import { distance } from 'fastest-levenshtein';

const LONGEST_NAME = 100;

/** A sentence that offers the nearest known name, with a leading space; empty if there are no names. */
export function suggestNearest(name: string, known: Iterable<string>): string {
  const typed = name.slice(0, LONGEST_NAME).toLowerCase();
  let nearest: string | undefined;
  let shortest = Infinity;
  for (const candidate of known) {
    const lower = candidate.toLowerCase();
    // "color" is a near miss for "options.color", though many edits away.
    const edits = lower.endsWith(`.${typed}`) ? 0.5 : distance(typed, lower);
    if (edits < shortest) [nearest, shortest] = [candidate, edits];
  }
  return nearest === undefined ? '' : ` Did you mean "${nearest}"?`;
}
