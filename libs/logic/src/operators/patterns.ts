import { RE2JS } from 're2js';
import type { Budget } from '../budget.js';

const LONGEST_PATTERN = 1000;
const LARGEST_PROGRAM = 5000;
const MOST_REMEMBERED = 200;
const DELIMITED = /^([/#~])(.*)\1([gimsu]*)$/s;
const FLAGS = new Map([
  ['i', RE2JS.CASE_INSENSITIVE],
  ['m', RE2JS.MULTILINE],
  ['s', RE2JS.DOTALL],
]);

/** Its size is known only once it is compiled, which may have taken a tenth of a second. */
export class PatternTooLarge extends Error {
  constructor(readonly size: number) {
    super('it repeats too much');
  }
}

const compiled = new Map<string, RE2JS>();

/** Takes a bare pattern, or one in delimiters with flags. Throws if RE2 cannot run it. */
export function compilePattern(written: string): RE2JS {
  const known = compiled.get(written);
  if (known) return known;
  if (written.length > LONGEST_PATTERN) throw new Error('it is longer than 1,000 characters');
  const [, , source = written, letters = ''] = DELIMITED.exec(written) ?? [];
  const pattern = RE2JS.compile(
    source,
    [...letters].reduce((flags, letter) => flags | (FLAGS.get(letter) ?? 0), 0),
  );
  if (pattern.programSize() > LARGEST_PROGRAM) throw new PatternTooLarge(pattern.programSize());
  if (compiled.size === MOST_REMEMBERED) compiled.clear();
  compiled.set(written, pattern);
  return pattern;
}

/** Pays for one pass over the text. Undefined for a pattern that cannot be run. */
function prepare(written: string, text: string, budget: Budget): RE2JS | undefined {
  // The price is the same whether or not it is remembered, so that a formula always gives the same result.
  budget.spend(written.length);
  let pattern: RE2JS;
  try {
    pattern = compilePattern(written);
  } catch (error) {
    budget.spend(error instanceof PatternTooLarge ? error.size : LARGEST_PROGRAM);
    return undefined;
  }
  budget.spend(pattern.programSize() * (1 + text.length / 8));
  return pattern;
}

export function matchesPattern(text: string, written: string, budget: Budget): boolean | null {
  return prepare(written, text, budget)?.matcher(text).find() ?? null;
}

/** `$1`, `${1}` and `\1` in the replacement stand for a group. */
export function replacePattern(
  text: string,
  written: string,
  replacement: string,
  budget: Budget,
): string | null {
  const matcher = prepare(written, text, budget)?.matcher(text);
  if (!matcher) return null;
  let result = '';
  let done = 0;
  let size = text.length;
  const groupOf = (_: string, ...spellings: (string | undefined)[]): string => {
    const group = Number(spellings.find((digits) => digits !== undefined));
    const found = (group <= matcher.groupCount() ? matcher.group(group) : null) ?? '';
    budget.reserve((size += found.length));
    return found;
  };
  while (matcher.find()) {
    // Each search may read to the end of the text.
    budget.spend(1 + replacement.length / 16 + ((text.length - done) * matcher.programSize()) / 256);
    budget.reserve((size += replacement.length));
    result +=
      text.slice(done, matcher.start()) + replacement.replace(/\$(\d\d?)|\$\{(\d\d?)\}|\\(\d)/g, groupOf);
    done = matcher.end();
  }
  return result + text.slice(done);
}
