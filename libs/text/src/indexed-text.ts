import { analyze, joinWords } from './analyze.js';
import { languageOf, type Language } from './languages.js';
import type { Word } from './word.js';
import { isUnspaced } from './words.js';

const TEXT_FIELDS = ['title', 'labels', 'details', 'colors', 'description', 'codes'] as const;
/** A part of a listing's text, which decides how much a match in it counts. */
export type TextField = (typeof TEXT_FIELDS)[number];

/** A listing's text in one language. A field has a line for each of its values. */
export interface Passage extends Readonly<Record<TextField, string>> {
  readonly locale: string;
}

/** The store's own text, then each translation. */
export type SearchedText = readonly Passage[];

/** Where a word can stand, the best place first. A token starts with the letter of the best place that has its word. */
const LETTERS = {
  title: 't',
  /** Neighbours in a title or label, written as one word. They show a phrase, and let "raincoat" find a rain coat. */
  pairs: 'p',
  labels: 'l',
  details: 'd',
  colors: 'c',
  description: 'b',
  codes: 'k',
  /** The first letters of the words of a title or label, which start too many words to list. */
  starts: 's',
} as const;
/** Where or how a word occurs in a listing, which its token's first letter says. */
export type WordPlace = keyof typeof LETTERS;

export const LONGEST_START = 2;
const MOST_WORDS = 2000;
const MOST_OUTLINED = 80;
const PAIRED: readonly TextField[] = ['title', 'labels'];
const OUTLINED: readonly TextField[] = ['title', 'labels', 'details', 'colors'];
// In running text, such a letter is an article. That of "USB-A" and "vitamin A" names a kind.
const ARTICLE = /(?<![^\s(])[aeoy](?= )|(?<=^|[.!?:]\s)[AEOY](?= )/gm;

/** A text as an engine keeps it. */
interface IndexedText {
  /** What a search asks for. */
  readonly tokens: readonly string[];
  /** For the lexicon. */
  readonly words: ReadonlySet<string>;
  /** All that ranking needs, so that it reads no product. */
  readonly outline: string;
}

/** What a stem is indexed and asked for as. `translation` is a locale, or empty for the store's own text. */
export function tokenOf(place: WordPlace, translation: string, stem: string): string {
  return translation ? `${LETTERS[place]}${translation}:${stem}` : LETTERS[place] + stem;
}

/** Spells a token out for `explain`. */
export function describeToken(token: string): string {
  const [place] = Object.entries(LETTERS).find(([, letter]) => token.startsWith(letter)) ?? [];
  return `${place} has ${JSON.stringify(token.slice(1))}`;
}

/** Stands in a lexicon for a language that some product is translated into. */
export function translationWord(locale: string): string {
  return `@${locale}`;
}

/** A listing's whole text as one string, to tell whether two texts are the same. */
export function spellText(text: SearchedText): string {
  return text
    .flatMap((passage) => [passage.locale, ...TEXT_FIELDS.map((field) => passage[field])])
    .join('\0');
}

/** Turns a listing's text into its tokens, its words and its outline. */
export function indexText(text: SearchedText): IndexedText {
  const [tokens, words] = [new Set<string>(), new Set<string>()];
  const outlines = text.map((passage, index) => {
    const translation = index === 0 ? '' : passage.locale;
    const language = languageOf(passage.locale);
    const placed = new Set<string>();
    if (translation) words.add(translationWord(translation));
    const fields = TEXT_FIELDS.map((field) => {
      const lines = linesOf(passage, field, language);
      const add = (word: string): void => {
        const stem = language.stem(word);
        if (placed.size < placed.add(stem).size) tokens.add(tokenOf(field, translation, stem));
      };
      for (const line of lines) {
        for (const word of line) {
          add(word.text);
          word.parts?.forEach(add);
          if (field !== 'codes' && !word.numbers && !isUnspaced(word.text)) words.add(word.text);
        }
        if (PAIRED.includes(field))
          for (const token of phraseTokensOf(line, translation, language)) tokens.add(token);
      }
      return OUTLINED.includes(field) ? spellOutline(lines.flat(), language) : '';
    });
    const [title, labels, details, colors] = fields;
    return [translation, title, labels, `${colors} ${details}`.trim()].join('\t');
  });
  return { tokens: [...tokens], words, outline: outlines.join('\n') };
}

function linesOf(passage: Passage, field: TextField, language: Language): Word[][] {
  const text = passage[field];
  if (text === '') return [];
  const lines = PAIRED.includes(field)
    ? text.split('\n')
    : [field === 'description' ? text.replace(ARTICLE, '') : text];
  return lines.map((line) => analyze(line, language).slice(0, MOST_WORDS));
}

function phraseTokensOf(line: readonly Word[], translation: string, { stem }: Language): string[] {
  const tokens: string[] = [];
  line.forEach(({ text }, index) => {
    const pair = index > 0 && joinWords((line[index - 1] as Word).text, text);
    if (pair) tokens.push(tokenOf('pairs', translation, stem(pair)));
    for (let length = 1; length <= LONGEST_START && !isUnspaced(text); length++)
      tokens.push(tokenOf('starts', translation, text.slice(0, length)));
  });
  return tokens;
}

function spellOutline(words: readonly Word[], { stem }: Language): string {
  return words
    .slice(0, MOST_OUTLINED)
    .map(({ text, parts }) => (parts?.length ? [text, ...parts].map(stem).join('|') : stem(text)))
    .join(' ');
}

/** One language's part of an outline. Spaces part its words. Each is its stem, with those of its parts after a "|". */
export interface Outline {
  readonly title: string;
  readonly labels: string;
  readonly details: string;
}

/** One language's part of a stored outline. Undefined if it has none. */
export function readOutline(outline: string, translation: string): Outline | undefined {
  const line = translation ? outline.indexOf(`\n${translation}\t`) : 0;
  if (line < 0 || outline === '') return undefined;
  const title = outline.indexOf('\t', line) + 1;
  const labels = outline.indexOf('\t', title) + 1;
  const details = outline.indexOf('\t', labels) + 1;
  const end = outline.indexOf('\n', details);
  return {
    title: outline.slice(title, labels - 1),
    labels: outline.slice(labels, details - 1),
    details: outline.slice(details, end < 0 ? undefined : end),
  };
}
