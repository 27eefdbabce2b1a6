import { plainLetters, wordsIn } from '../plain-letters.js';
import type { Swatch } from '../product.js';
import { rememberByText } from '../remember-by-text.js';
import { fold } from '../text.js';
import {
  COLOR_WORDS,
  COMPOUND_ENDINGS,
  MODIFIERS,
  OTHER_MEANINGS,
  OWN_NAMES,
  PATTERN_WORDS,
} from './color-words.js';
import { COLOR_FAMILIES, type ColorFamily } from './families.js';
import { nearestFamily } from './nearest-family.js';

/** Of the words that describe one colour, only the surest count. */
const SURENESS = { names: 2, shades: 2, things: 1, patterns: 0 } as const;

interface Meaning {
  readonly family: ColorFamily;
  readonly kind: keyof typeof SURENESS;
}

const MEANINGS = new Map<string, Meaning>();
for (const word of wordsIn(PATTERN_WORDS)) MEANINGS.set(word, { family: 'Multicolor', kind: 'patterns' });
for (const kind of ['things', 'shades', 'names'] as const)
  for (const family of COLOR_FAMILIES)
    for (const word of wordsIn(COLOR_WORDS[family][kind])) if (word) MEANINGS.set(word, { family, kind });

const PREFIXES = new Set(wordsIn(MODIFIERS));
const ENDINGS = new Set(wordsIn(COMPOUND_ENDINGS));
const NOT_FOR_SEARCH = new Set(OTHER_MEANINGS.split(' '));
const FOR_SEARCH_IN = new Map(Object.entries(OWN_NAMES).map(([code, names]) => [code, wordsIn(names)]));
const BETWEEN_COLORS = /[/\\,;&+|]|\s(?:and|with|und|et|y|e|en|och|og|i|x)\s/;
const INFLECTION = /^(.{3,}?)(?:s|e|es|er|en|em)$/;
const GERMAN_ADJECTIVES = new Set(
  wordsIn('schwarz weiß grau braun rot gelb grün blau golden silbern violett'),
);
const LONGEST_WORD = 40;
const NONE: readonly ColorFamily[] = [];

function meaningOf(word: string): Meaning | undefined {
  const exact = MEANINGS.get(word) ?? (word.endsWith('s') ? MEANINGS.get(word.slice(0, -1)) : undefined);
  const stem = INFLECTION.exec(word)?.[1] ?? '';
  return exact ?? (GERMAN_ADJECTIVES.has(stem) ? MEANINGS.get(stem) : undefined);
}

/** A compound such as "hellblau" or "blackwhite" is read as its two words. */
function meaningsOfWord(word: string): Meaning[] {
  const whole = meaningOf(word);
  if (whole || word.length > LONGEST_WORD) return whole ? [whole] : [];
  for (let cut = 3; cut <= word.length - 3; cut++) {
    const [head, tail] = [word.slice(0, cut), word.slice(cut)];
    const [first, last] = [MEANINGS.get(head), meaningOf(tail)];
    if (last && (first || PREFIXES.has(head) || ENDINGS.has(tail))) return first ? [first, last] : [last];
  }
  return [];
}

function familiesOfOneColor(text: string): ColorFamily[] {
  const words = text.match(/\p{L}+/gu) ?? [];
  const meanings: Meaning[] = [];
  for (let place = 0; place < words.length; place++) {
    const [word = '', next] = [words[place], words[place + 1]];
    const pair = next === undefined ? undefined : MEANINGS.get(word + next);
    if (pair) place++;
    meanings.push(...(pair ? [pair] : meaningsOfWord(word)));
  }
  const surest = meanings.reduce((most, { kind }) => Math.max(most, SURENESS[kind]), 0);
  const counted = meanings.filter(({ kind }) => SURENESS[kind] === surest);
  // Of two things, the last is the colour: "Sea Salt".
  return (surest === SURENESS.things ? counted.slice(-1) : counted).map(({ family }) => family);
}

const familiesInName = rememberByText((name): readonly ColorFamily[] => {
  const colors = plainLetters(name.replace(/(\p{Ll})(\p{Lu})/gu, '$1 $2')).split(BETWEEN_COLORS);
  return [...new Set(colors.flatMap(familiesOfOneColor))];
});

const familiesOfHex = rememberByText((hex): readonly ColorFamily[] => {
  const family = nearestFamily(hex);
  return family ? [family] : NONE;
});

/** Each family that a colour's name holds, in the name's order; else the one nearest its swatch. */
export function colorFamiliesOf(name: string, swatch?: Swatch | null): readonly ColorFamily[] {
  const named = familiesInName(name);
  return named.length > 0 || swatch?.color === undefined ? named : familiesOfHex(swatch.color);
}

/** "Blue" and "blau" name the family. "Navy" does not: who asks for it does not want every blue. */
export function familyNamedBy(word: string, language = 'en'): ColorFamily | undefined {
  const singular = fold(word).replace(/s$/, '');
  if (NOT_FOR_SEARCH.has(singular) && !FOR_SEARCH_IN.get(language)?.includes(singular)) return undefined;
  const meaning = meaningOf(plainLetters(word));
  return meaning?.kind === 'names' ? meaning.family : undefined;
}

/** Whether a word is always a colour, as "navy" is and "coffee" is not, though it names no family. */
export function isShade(word: string): boolean {
  return meaningOf(plainLetters(word))?.kind === 'shades';
}
