import {
  COLOR_FAMILY,
  familyNamedBy,
  isShade,
  rememberByText,
  sourcesAmong,
  type Attribute,
  type ColorFamily,
} from '@planogram/catalog';
import { combine, compare, NEVER, type Condition } from '@planogram/conditions';
import { attributesOf } from '@planogram/configuration';
import { wordsOf, type Term } from '@planogram/text';
import type { Searcher } from './searcher.js';
import { anyWord, hasTerm, IN_NAMES } from './term-conditions.js';
import { understood, type ColoredTerm, type Understood } from './understood.js';

// Each doubles the comparisons of what is asked of one variant.
const MOST_COLORS = 2;

/** The family that a word names in the shopper's language. */
export function colorFamilyOf(word: string, { languages }: Searcher): ColorFamily | undefined {
  return familyNamedBy(word, languages[0].code);
}

function isColorWord(word: string, searcher: Searcher): boolean {
  return colorFamilyOf(word, searcher) !== undefined || isShade(word);
}

/** Gives the terms that name a family or a shade their conditions. In a store without colours, they stay words. */
export async function withColors(terms: readonly Term[], searcher: Searcher): Promise<ColoredTerm[]> {
  const colors = terms.filter(({ word }) => isColorWord(word.text, searcher)).slice(0, MOST_COLORS);
  const attributes = attributesOf(searcher.shopper.store.configuration);
  const codes = colors.length
    ? sourcesAmong(
        attributes.all.map(({ code }) => code),
        COLOR_FAMILY,
      )
    : [];
  const options = codes.filter((code) => attributes.searches(code)).map((code) => attributes.get(code));
  return Promise.all(
    terms.map(async (term) => {
      if (!colors.includes(term) || options.length < codes.length) return term;
      const { text } = term.word;
      const family = colorFamilyOf(text, searcher);
      const color = family
        ? understood(text, `${COLOR_FAMILY} = "${family}"`, searcher)
        : await shadeOf(term, options, searcher);
      return { ...term, color };
    }),
  );
}

/** The colour as a word: in a name or a detail, as in "Red Wine", but not in a description. */
export function hasColorWord({ forms, word }: Term, searcher: Searcher): Condition {
  const own = forms.filter(
    ({ kind, words }) =>
      words.length === 1 && (kind !== 'synonym' || words.every((each) => isColorWord(each, searcher))),
  );
  const translations = searcher.texts.filter(({ translation }) => translation !== '');
  return combine('or', [
    hasTerm({ word, forms: own, isStopWord: false }, [...IN_NAMES, 'details'], searcher),
    // A shade's translation is not among the option's values.
    colorFamilyOf(word.text, searcher) ? NEVER : anyWord([word.text], ['colors'], translations),
  ]);
}

async function shadeOf(
  { word, forms }: Term,
  options: readonly Attribute[],
  searcher: Searcher,
): Promise<Understood | undefined> {
  const tests = forms.filter(({ kind }) => kind !== 'joined').map(({ words }) => words);
  const comparisons = await Promise.all(
    options.map(async (option) => {
      const named = [...(await searcher.index.valuesOf(option)).keys()].filter((value) =>
        tests.some((words) => words.every((each) => wordsOfValue(value).includes(each))),
      );
      return compare(option, { kind: 'oneOf', values: named.sort() });
    }),
  );
  // The values may be those of other shoppers, so they are not spelled out.
  const written = options.map(({ code }) => `${code} contains "${word.text}"`).join(' or ');
  return options.length ? { text: word.text, written, condition: combine('or', comparisons) } : undefined;
}

/** "Off-White" is also "offwhite". */
const wordsOfValue = rememberByText((value) => [...wordsOf(value), wordsOf(value).join('')]);
