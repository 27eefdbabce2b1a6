import type { Operator } from '../operators/operator.js';

/** How a phrase holds together, which decides what must set it apart from its neighbours. */
export type Shape = 'word' | 'compound' | 'series' | 'loop' | 'claim' | 'junction' | 'choice';

export interface Phrase {
  readonly text: string;
  readonly shape: Shape;
}

const MARK = '\0';

const bracketed = ({ text }: Phrase): string => `(${text})`;

/** A phrase as the subject or object of a claim. */
export function inClaim(phrase: Phrase): string {
  return phrase.shape === 'word' || phrase.shape === 'compound' ? phrase.text : bracketed(phrase);
}

/** Puts an operator's arguments into its phrase, with brackets only where a comma would not do. */
export function compose(operator: Operator, parts: readonly Phrase[]): Phrase {
  const { name, says, loops, returns } = operator;
  if (name === 'if')
    return {
      text: says(parts.map((part) => (part.shape === 'choice' ? bracketed(part) : part.text))),
      shape: 'choice',
    };
  if (name === 'and' || name === 'or') {
    const texts = parts.map((part) => (part.shape === 'claim' ? part.text : inClaim(part)));
    return { text: says(texts), shape: 'junction' };
  }
  if (returns === 'boolean' && !loops) return { text: says(parts.map(inClaim)), shape: 'claim' };

  let shape: Shape = loops ? 'loop' : parts.length > 1 ? 'compound' : 'word';
  const texts = parts.map((part, index) => {
    if (part.shape === 'word') return part.text;
    if (part.shape === 'choice') return bracketed(part);
    const frame = says(parts.map((_, other) => (other === index ? MARK : '_')));
    if (loops && index === 1 && (part.shape === 'claim' || frame.endsWith(MARK))) return part.text;
    // What comes first is read first, so steps can follow one another: "a minus b, divided by c".
    if (frame.startsWith(MARK)) {
      if (!loops) shape = 'series';
      return frame.startsWith(`${MARK} `) ? `${part.text},` : part.text;
    }
    if (part.shape !== 'loop' || parts.length > 1 || !frame.endsWith(MARK)) return bracketed(part);
    shape = 'loop';
    return part.text;
  });
  return { text: says(texts), shape };
}
