import { messageOf, Problem, quote } from '@planogram/problems';
import { jsonParser } from 'stream-json/core/parser.js';
import { MAX_RECORD_BYTES, RECORD_LIMIT } from './limits.js';
import { lineProblem, type LineProblem } from './line-problem.js';
import { CUT_OFF, type TextFile } from './text-file.js';
import { RecordPicker, type JsonRecord, type RecordKind } from './record-picker.js';

// The parser tells no positions, and drops a piece's tokens on an error. So a piece ends with a line or an object.
const PIECE = /[^\n}]*[\n}]|[^\n}]+/g;

// Stricter than a first bracket, with which a title above a table may also begin.
const JSON_START = /^\s*(?:\{\s*(?:["'}/]|$)|\[\s*(?:[{\]]|$))/;
// JSON below a comment is still reported as faulty JSON, not as a table without a header.
const LATE_JSON_START = /^[/#`].*\n\s*(?:\{\s*"|\[\s*\{)/;

export function looksLikeJson(head: string): boolean {
  return JSON_START.test(head) || LATE_JSON_START.test(head);
}

/** Reads a wrapped list, a wrapped record, a bare list or one record, or several of these in a row. */
export async function* readJsonRecords(
  file: TextFile,
  kind: RecordKind,
): AsyncGenerator<JsonRecord | LineProblem> {
  const tokenize = jsonParser({ streamValues: false, jsonStreaming: true });
  const picker = new RecordPicker(kind);
  let [line, lastFilledLine, heldLength] = [1, 1, 0];
  for await (const chunk of file.chunks()) {
    for (const piece of chunk.match(PIECE) ?? []) {
      try {
        const tokens = tokenize(piece);
        if (typeof tokens === 'object') for (const token of tokens.values) picker.consume(token, line);
      } catch (error) {
        const cause = messageOf(error).replace(/^Parser (?:cannot parse input: |has )?/i, '');
        yield lineProblem(line, `This is not valid JSON (${cause}), so the rest of the file was not read`);
        return;
      }
      heldLength = picker.records.length > 0 ? 0 : heldLength + piece.length;
      if (picker.records.length > 0) yield* picker.records.splice(0);
      const excess = heldLength > MAX_RECORD_BYTES ? `is over ${RECORD_LIMIT}` : picker.excess;
      if (excess) {
        yield lineProblem(line, `One ${kind.noun} ${excess}, so the rest of the file was not read`);
        return;
      }
      if (piece !== '\n') lastFilledLine = line;
      if (piece.endsWith('\n')) line++;
    }
  }
  if (picker.hasFoundAny)
    for (const stray of picker.strayLines)
      yield lineProblem(
        stray,
        `What starts here is no ${kind.noun}, as it lacks ${kind.fields.map(quote).join(' and ')}`,
      );
  if (file.isCutOff) yield lineProblem(lastFilledLine, CUT_OFF);
  else if (picker.isOpen)
    yield lineProblem(lastFilledLine, 'The file breaks off here, before its JSON is complete');
  else if (!picker.hasFoundAny) {
    throw new Problem(
      'invalid',
      `The JSON holds no ${kind.noun}s. Expected {"${kind.noun}s": [...]}, {"${kind.noun}": {...}} or a list`,
    );
  }
}
