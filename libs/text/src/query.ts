import { isJoiningWord, stemOf } from './english.js';
import type { Synonyms } from './synonyms.js';
import { hasDigit } from './tokens.js';
import { isUnspaced, wordsOf } from './words.js';

/** One way to read a query: a product must have every word. */
export interface Reading {
  readonly words: readonly string[];
  /** Whether the last word may be the start of a longer one. */
  readonly isOpen: boolean;
  readonly isSynonym?: boolean;
  /** Whether its words may not be written together or apart. */
  readonly isLiteral?: boolean;
}

/** What a text search asks of an engine. Which products it matches depends on this and the scope alone. */
export interface TextQuery {
  /** A product matches strictly if it passes one of them. */
  readonly readings: readonly Reading[];
  /** For when too few do: it may be misspelt, and with `isDivisible` a product may lack some of its words. */
  readonly loose?: Reading & { readonly isDivisible: boolean };
  /** Folded. Products with this SKU match, and come first. */
  readonly sku?: string;
}

export const MAX_QUERY_LENGTH = 255;
/** The best partial matches are a list of at most so many. */
export const MOST_LOOSE_MATCHES = 250;
/**
 * Fewer matches than this are topped up with looser ones, but only in a large catalog. In a small one a short answer
 * is likely the whole truth; in a large one, the rest are more often just worded differently.
 */
export const ENOUGH_MATCHES = 10;
export const LARGE_CATALOG = 1000;

const MOST_WORDS = 16;

/** Undefined for a text without words. */
export function readQuery(text: string, synonyms: Synonyms): TextQuery | undefined {
  const all = wordsOf(text);
  const hasSpaces = /\S\s+\S/.test(text);
  const meant = all
    .filter((word, index) => !hasSpaces || !isJoiningWord(word) || index === all.length - 1)
    .slice(0, MOST_WORDS);
  const [typed, stems] = [meant.at(-1), meant.map(stemOf)];
  if (typed === undefined) return undefined;
  const stem = stemOf(typed);
  // "Vitamin C" and "size 9" are complete.
  const isOpen = !isUnspaced(typed) && (all.length === 1 || typed.length > (hasDigit(typed) ? 2 : 1));
  // A plural is complete too, and "caps" must not find a cape. It may still be the start of "capsule".
  const readings: Reading[] = [{ words: stems, isOpen: isOpen && stem === typed }];
  if (isOpen && stem !== typed) readings.push({ words: stems.with(-1, typed), isOpen });
  for (const words of synonyms.rewrite(all.slice(0, MOST_WORDS).map(stemOf))) {
    const needed = words.filter((word) => !isJoiningWord(word));
    readings.push({
      words: (needed.length ? needed : words).slice(0, MOST_WORDS),
      isOpen: false,
      isSynonym: true,
    });
  }
  // The parts of a code such as "TS-R-9" say little by themselves.
  const isDivisible = hasSpaces || !meant.some(hasDigit);
  return { readings, loose: { ...(readings[0] as Reading), isDivisible } };
}

/** Asks for every word as it stands, in one product. */
export function literalQuery(text: string): TextQuery {
  return { readings: [{ words: [...new Set(wordsOf(text).map(stemOf))], isOpen: false, isLiteral: true }] };
}
