import { stemOf } from './english.js';
import { UNSPACED, wordsOf } from './words.js';

export const QUERY_MATCHES = ['exact', 'contains', 'any'] as const;

/** The searches that a rule is for. */
export interface QueryTarget {
  readonly match: (typeof QUERY_MATCHES)[number];
  readonly terms?: readonly string[];
  /** Whether a term also matches in another form, as in a search. */
  readonly anyForm?: boolean;
}

// "C++" is not "C", and in a script without spaces any character can end a word.
const TYPED_WORD = new RegExp(String.raw`[${UNSPACED}]|(?:(?![${UNSPACED}])[\p{L}\p{N}\p{M}])+[+#]*`, 'gu');

/** A text's whole words as they were typed, but for case, with a space around each. Empty if it has none. */
export function typedWordsOf(text: string): string {
  const words = text.normalize('NFC').toLowerCase().match(TYPED_WORD);
  return words ? ` ${words.join(' ')} ` : '';
}

/** A text in the two forms that rules compare. */
interface Phrases {
  readonly typed: string;
  readonly stemmed: string;
}

/** A query as it was typed and by its stems, for matching a rule's terms. */
export function phrasesOf(text: string): Phrases {
  const typed = typedWordsOf(text);
  const stemmed = typed.replace(/[^ +#]+/g, (word) => wordsOf(word).map(stemOf).join(' '));
  return { typed, stemmed };
}

/** Tells which searches a rule is for. Its terms are read once, and match only whole words. */
export function compileTarget({ match, terms = [], anyForm }: QueryTarget): (query: Phrases) => boolean {
  if (match === 'any') return () => true;
  const form = anyForm ? 'stemmed' : 'typed';
  const phrases = terms.map((term) => phrasesOf(term)[form]).filter(Boolean);
  return (query) =>
    phrases.some((phrase) => (match === 'exact' ? query[form] === phrase : query[form].includes(phrase)));
}
