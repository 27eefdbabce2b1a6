const NOT_ASCII = /\P{ASCII}/u;
const LONGEST_SORT_KEY = 255;

/** The form in which text is compared: case and Unicode normal form do not count, all else does. */
export function fold(text: string): string {
  if (!NOT_ASCII.test(text)) return text.toLowerCase();
  // Lower-casing picks a sigma by its place in the word, which would break substring matches.
  return lowerCase(text).replaceAll('ς', 'σ');
}

/** The form of an option's or a named tag's name in an attribute code. */
export function lowerCase(name: string): string {
  if (!NOT_ASCII.test(name)) return name.toLowerCase();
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
