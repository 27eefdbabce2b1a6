import type { Faults, ProblemCode } from '@planogram/problems';
import peggy from 'peggy';
import { GRAMMAR } from './grammar.js';
import type { Syntax } from './syntax.js';

// The parser holds some ten bytes for each character, and takes its time over them.
const LONGEST_TEXT = 2_000_000;
const DEEPEST_NODE = 200;

/** Where parsing gives up, in the words of what the text is for. */
export interface TextLimits {
  readonly mostNodes: number;
  readonly tooLarge: string;
  readonly tooDeep: string;
  readonly code?: ProblemCode;
}

class PassedLimit extends Error {}

let parser: peggy.Parser | undefined;

/** Parses an expression, or reports where it goes wrong. */
export function parseText(text: string, limits: TextLimits, faults: Faults): Syntax | undefined {
  const { mostNodes, tooLarge, tooDeep, code } = limits;
  if (text.length > LONGEST_TEXT)
    return faults.add(`a text expression has at most 2,000,000 characters, and ${tooLarge}`, code);
  const nestsTooDeeply = `the expression nests too deeply: ${tooDeep}`;
  let nodes = 0;
  const onNode = (depth: number): void => {
    if (depth > DEEPEST_NODE) throw new PassedLimit(nestsTooDeeply);
    if (++nodes > mostNodes) throw new PassedLimit(tooLarge);
  };
  parser ??= peggy.generate(GRAMMAR);
  try {
    return parser.parse(text, { onNode }) as Syntax;
  } catch (error) {
    if (error instanceof PassedLimit) return faults.add(error.message, code);
    if (error instanceof RangeError) return faults.add(nestsTooDeeply, code);
    if (!(error instanceof parser.SyntaxError)) throw error;
    return faults.add(`syntax error at position ${error.location.start.offset + 1}: ${error.message}`);
  }
}
