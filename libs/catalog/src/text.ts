import { Parser } from 'htmlparser2';

const NOT_ASCII = /\P{ASCII}/u;
const LONGEST_SORT_KEY = 255;
const INLINE_TAGS = new Set('a abbr b code em font i mark s small span strike strong sub sup u'.split(' '));
const UNSEEN_TAGS = new Set(['script', 'style']);

/** The form in which text is compared: case and Unicode normal form do not count, all else does. */
export function fold(text: string): string {
  if (!NOT_ASCII.test(text)) return text.toLowerCase();
  // Lower-casing picks a sigma by its place in the word, which would break substring matches.
  return lowerCase(text).replaceAll('ς', 'σ');
}

/** The form of an option's or a named tag's name in an attribute code. */
export function lowerCase(name: string): string {
  return name.normalize('NFD').toLowerCase().normalize('NFC');
}

/** The form in which text is ordered: without case and accents, by code unit. */
export function sortKeyOf(text: string): string {
  const plain = NOT_ASCII.test(text)
    ? fold(text)
        .normalize('NFD')
        .replace(/[\u0300-\u036f]/g, '')
    : fold(text);
  return plain.slice(0, LONGEST_SORT_KEY);
}

export function compareText(left: string, right: string): number {
  if (left === right) return 0;
  return left < right ? -1 : 1;
}

export function plainTextOf(html: string): string {
  let text = '';
  let unseen = false;
  const passTag = (name: string, opening: boolean): void => {
    if (UNSEEN_TAGS.has(name)) unseen = opening;
    if (!INLINE_TAGS.has(name)) text += ' ';
  };
  new Parser({
    onopentagname: (name) => passTag(name, true),
    onclosetag: (name) => passTag(name, false),
    ontext: (piece) => (text += unseen ? '' : piece),
  }).end(html);
  return text.replace(/\s+/g, ' ').trim();
}

const DECIMAL = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i;

/** A finite number, or text that spells one. Anything else gives undefined. */
export function parseNumber(value: unknown): number | undefined {
  const number = typeof value === 'string' && DECIMAL.test(value.trim()) ? Number(value) : value;
  // Adding zero turns -0 into 0, so that each number has one form in an index.
  return typeof number === 'number' && Number.isFinite(number) ? number + 0 : undefined;
}

export function parseBoolean(value: unknown): boolean | undefined {
  const word = typeof value === 'string' ? value.trim().toLowerCase() : value;
  if (word === true || word === 'true') return true;
  return word === false || word === 'false' ? false : undefined;
}
