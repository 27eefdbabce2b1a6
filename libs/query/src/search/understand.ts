import { SIZE } from '@planogram/catalog';
import { ALWAYS, combine, compare, NEVER, type Condition } from '@planogram/conditions';
import { attributesOf } from '@planogram/configuration';
import {
  analyze,
  intentsIn,
  searchedLetters,
  termsOf,
  withCompletions,
  withoutIntent,
  type Intent,
} from '@planogram/text';
import { colorFamilyOf, hasColorWord, withColors } from './colors.js';
import { countEach, type Searcher } from './searcher.js';
import { ANYWHERE, hasPhrase, hasTerm } from './term-conditions.js';
import { understood, type ColoredTerm, type Understood } from './understood.js';

/** A query's text as words and conditions. */
export interface Reading {
  /** In plain letters. */
  readonly text: string;
  readonly terms: readonly ColoredTerm[];
  /** A price, a size, a sale, stock. */
  readonly intents: readonly Understood[];
}

export interface ReadingOptions {
  /** Whether words may become conditions. */
  readonly understands: boolean;
  /** Whether the shopper is still typing the last word. */
  readonly isTyping: boolean;
}

const MOST_INTENTS = 6;

/** The first stage of a search, and the same for both engines. */
export async function understand(
  typed: string,
  options: ReadingOptions,
  searcher: Searcher,
): Promise<Reading> {
  const text = searchedLetters(typed).replace(/\s+/g, ' ').trim();
  const meant = options.understands ? await intentsOf(text, searcher) : [];
  const rest = meant.reduce((plain, { intent }) => withoutIntent(plain, intent), text);
  // The "in" of "15 in black" is no inch.
  const words = rest.replace(/(?<=\d )in(?= (\p{L}+))/gu, (word, next: string) =>
    colorFamilyOf(next, searcher) ? ',' : word,
  );
  const terms = termsOf(words, searcher);
  const isOpen = options.isTyping && /\S$/.test(typed) && /\S$/.test(rest);
  const completed = terms.map((term) =>
    isOpen && term === terms.at(-1) ? withCompletions(term, searcher.lexicon) : term,
  );
  return {
    text,
    terms: options.understands ? await withColors(completed, searcher) : completed,
    intents: meant.map(({ asked }) => asked),
  };
}

/** Without a currency, they stay words where a name has them, as "Over 40" does. So does a size where nothing has one. */
async function intentsOf(text: string, searcher: Searcher): Promise<{ intent: Intent; asked: Understood }[]> {
  const found = intentsIn(text, searcher.languages)
    .slice(0, MOST_INTENTS)
    .flatMap((intent) => {
      const asked = understood(intent.text, intent.condition, searcher);
      return asked ? { intent, asked } : [];
    });
  const size = attributesOf(searcher.shopper.store.configuration).get(SIZE);
  const counts = await countEach(
    found.flatMap(({ intent: { text, kind, isCertain } }) => [
      [
        isCertain
          ? NEVER
          : hasPhrase(
              analyze(text, searcher.languages[0]).map((word) => word.text),
              searcher,
            ),
      ],
      [kind === 'size' ? compare(size, { kind: 'present' }) : NEVER],
    ]),
    searcher,
  );
  return found.filter(
    ({ intent }, index) => counts[2 * index] === 0 && (intent.kind !== 'size' || counts[2 * index + 1] !== 0),
  );
}

/** What a product must meet to have some of a reading's terms. Colours and intents are asked of one variant. */
export function conditionsFor({ terms, intents }: Omit<Reading, 'text'>, searcher: Searcher): Condition[] {
  const ofVariant = combine('and', [
    ...intents.map(({ condition }) => condition),
    ...terms.flatMap((term) =>
      term.color ? combine('or', [hasColorWord(term, searcher), term.color.condition]) : [],
    ),
  ]);
  const ofWords = terms.flatMap((term) => (term.color ? [] : hasTerm(term, ANYWHERE, searcher)));
  return ofVariant === ALWAYS ? ofWords : [...ofWords, ofVariant];
}

export function understoodIn({ terms, intents }: Reading): Understood[] {
  return [...terms.flatMap(({ color }) => color ?? []), ...intents];
}
