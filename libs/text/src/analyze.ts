import type { Language } from './languages.js';
import { searchedLetters } from './letters.js';
import { MEASURE, measureOf } from './measures.js';
import type { Word } from './word.js';
import { hasDigit, isUnspaced, splitWords } from './words.js';

const MARK = String.raw`(?<=[a-z\d])[+#]+(?![a-z\d+#])`;
const MEASURE_OR_MARK = new RegExp(`${MARK}|(?=[\\d.])${MEASURE}`, 'g');
const NEEDS_A_CLOSER_LOOK = /[\d+#]/;
const DIGITS_OR_LETTERS = /\d+|\D+/g;

/**
 * The words of a text, alike for products and queries.
 *
 * @example analyze('Bit 5,5 mm', english) // "bit", and "5.5mm" with the parts "5.5" and "mm"
 */
export function analyze(text: string, language: Language): Word[] {
  const plain = searchedLetters(text);
  const words: Word[] = [];
  let from = 0;
  const readUpTo = (end: number): void => {
    for (const word of splitWords(plain.slice(from, end))) words.push(wordOf(word));
  };
  for (const { 0: found, index } of NEEDS_A_CLOSER_LOOK.test(plain) ? plain.matchAll(MEASURE_OR_MARK) : []) {
    readUpTo(index);
    from = index + found.length;
    const marked = hasDigit(found) ? undefined : words.pop();
    if (marked) words.push({ ...marked, parts: [...(marked.parts ?? []), marked.text + found] });
    else words.push(measureOf(found, language));
  }
  readUpTo(plain.length);
  return words;
}

function wordOf(text: string): Word {
  const parts = isUnspaced(text) ? [...text] : hasDigit(text) ? text.match(DIGITS_OR_LETTERS) : null;
  return parts && parts.length > 1 ? { text, parts } : { text };
}

/** The word as it was written with a trailing "+" or "#", if it was. */
export function markedFormOf({ parts }: Word): string | undefined {
  return parts?.find((part) => /[+#]$/.test(part));
}

/** Two neighbours written as one word. A "_" keeps numbers apart, since 1 and 2 are not 12. Unspaced scripts have none. */
export function joinWords(first: string, second: string): string | undefined {
  if (isUnspaced(first) || isUnspaced(second)) return undefined;
  return hasDigit(first.slice(-1)) && hasDigit(second.slice(0, 1)) ? `${first}_${second}` : first + second;
}
