import type { Faults } from '@planogram/problems';
import peggy from 'peggy';
import { GRAMMAR } from './grammar.js';
import type { Syntax } from './syntax.js';

let parser: peggy.Parser | undefined;

/** Parses an expression, or reports where it goes wrong. */
export function parseText(text: string, faults: Faults): Syntax | undefined {
  parser ??= peggy.generate(GRAMMAR);
  try {
    return parser.parse(text) as Syntax;
  } catch (error) {
    if (error instanceof RangeError) return faults.add('the expression nests too many levels deep');
    if (!(error instanceof parser.SyntaxError)) throw error;
    return faults.add(`syntax error at position ${error.location.start.offset + 1}: ${error.message}`);
  }
}
