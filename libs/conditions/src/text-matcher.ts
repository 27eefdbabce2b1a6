import { memoize } from '@planogram/problems';
import type { Test } from './condition.js';

type TextTest = Extract<Test, { kind: 'oneOf' | 'substring' }>;

/** Answers a test of folded text without going through its values, of which there may be a thousand. */
export const matcherOf = memoize((test: TextTest): ((text: string) => boolean) => {
  if (test.kind === 'oneOf') {
    const values = new Set(test.values);
    return (text) => values.has(text);
  }
  if (test.where === 'end') {
    const endings = new Set(test.values);
    const lengths = [...new Set(test.values.map(({ length }) => length))].sort((left, right) => left - right);
    return (text) => {
      for (const length of lengths) {
        if (length > text.length) break;
        if (endings.has(text.slice(text.length - length))) return true;
      }
      return false;
    };
  }
  const begins = beginningsOf(test.values);
  if (test.where === 'start') return begins;
  return (text) => {
    for (let at = 0; at <= text.length; at++) if (begins(text.slice(at))) return true;
    return false;
  };
});

/** Once no part begins another, only the last that sorts before a text can begin it. */
function beginningsOf(parts: readonly string[]): (text: string) => boolean {
  const shortest: string[] = [];
  for (const part of parts.toSorted()) {
    const last = shortest.at(-1);
    if (last === undefined || !part.startsWith(last)) shortest.push(part);
  }
  return (text) => {
    let [from, to] = [0, shortest.length];
    while (from < to) {
      const middle = (from + to) >> 1;
      if ((shortest[middle] as string) <= text) from = middle + 1;
      else to = middle;
    }
    return from > 0 && text.startsWith(shortest[from - 1] as string);
  };
}
