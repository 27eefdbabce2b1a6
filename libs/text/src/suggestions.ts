import { UNSPACED } from './words.js';

const NOT_IN_A_QUERY = new RegExp(String.raw`[^\p{L}\p{N}\p{M}${UNSPACED}]+`, 'gu');
const WITHIN_A_WORD = /^[-'’./&]$/;

/** A query as it is counted and suggested: in lower case, with single spaces, and without symbols around its words. */
export function normalizeQuery(text: string): string {
  const plain = text.normalize('NFC').toLowerCase();
  const isInside = (gap: string, at: number): boolean =>
    WITHIN_A_WORD.test(gap) && at > 0 && at + 1 < plain.length;
  return plain.replace(NOT_IN_A_QUERY, (gap: string, at: number) => (isInside(gap, at) ? gap : ' ')).trim();
}

/** Whether a text holds what has been typed so far, from the start of one of its words. */
export function completes(words: readonly string[], typed: readonly string[]): boolean {
  return words.some((_, start) =>
    typed.every((word, index) =>
      index === typed.length - 1 ? words[start + index]?.startsWith(word) : words[start + index] === word,
    ),
  );
}
