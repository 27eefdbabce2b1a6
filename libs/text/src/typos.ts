import { ENOUGH_MATCHES } from './query.js';
import { hasDigit } from './tokens.js';
import { isUnspaced } from './words.js';

/** How many edits a word may be away from what was meant. A number or a code is never corrected. */
export function typosAllowedIn(word: string): number {
  if (word.length < 4 || hasDigit(word) || isUnspaced(word)) return 0;
  return word.length < 8 ? 1 : 2;
}

/** With another first letter, a short word is more often another word than a typo: a lamp is no camp. */
export function mayCorrect(word: string, meant: string): boolean {
  return word.length > 4 || word[0] === meant[0] || meant === `${word[1]}${word[0]}${word.slice(2)}`;
}

/**
 * How many of the shopper's products must have a word for it to be left uncorrected. A rare word may be a typo in the
 * catalog too, but correcting it must only add to the products that match, never take their place.
 */
export function fewestToTrust(strictMatches: number): number {
  return strictMatches > 0 ? ENOUGH_MATCHES : 1;
}
