// Room for the deepest formula, and far below where code that walks JSON would run out of stack.
const MOST_LEVELS = 200;
// More than 32 MiB of real data has. Of empty objects it holds 11 million, which take 700 MB once they are parsed.
const MOST_VALUES = 3_000_000;
const MOST_FIELDS = 100_000;

/** Follows the structure of JSON as it is read, to tell when it would cost too much to hold or to walk. */
export class JsonGauge {
  /** The limit that was passed, as the rest of a sentence about the JSON. */
  excess: string | undefined;
  private values = 0;
  /** Of each list or object that is open. */
  private readonly fields: number[] = [];

  open(): void {
    if (this.fields.push(0) > MOST_LEVELS)
      this.excess = `nests deeper than the limit of ${MOST_LEVELS} levels`;
  }

  close(): void {
    this.fields.pop();
  }

  countValue(): void {
    if (++this.values > MOST_VALUES) this.excess = 'has more than the limit of 3,000,000 values';
  }

  countField(): void {
    const count = (this.fields.pop() ?? 0) + 1;
    this.fields.push(count);
    if (count > MOST_FIELDS) this.excess = 'has an object with more than the limit of 100,000 fields';
  }

  /** For when the values so far are no longer held. */
  forgetValues(): void {
    this.values = 0;
  }
}

const [SPACE, QUOTE, COMMA, COLON, BACKSLASH] = [0x20, 0x22, 0x2c, 0x3a, 0x5c];
const [OPEN_LIST, CLOSE_LIST, OPEN_OBJECT, CLOSE_OBJECT] = [0x5b, 0x5d, 0x7b, 0x7d];

/** The limit that a JSON text passes, if any, found without parsing it. */
export function excessOfJson(text: string): string | undefined {
  const gauge = new JsonGauge();
  let isValueDue = true;
  for (let at = 0; at < text.length && gauge.excess === undefined; at++) {
    const code = text.charCodeAt(at);
    if (code === COLON) gauge.countField();
    else if (code === COMMA) isValueDue = true;
    else if (code === CLOSE_LIST || code === CLOSE_OBJECT) {
      gauge.close();
      isValueDue = false;
    } else if (code > SPACE) {
      if (isValueDue) gauge.countValue();
      isValueDue = code === OPEN_LIST || code === OPEN_OBJECT;
      if (isValueDue) gauge.open();
      else if (code === QUOTE) at = closingQuoteOf(text, at);
    }
  }
  return gauge.excess;
}

function closingQuoteOf(text: string, opening: number): number {
  for (let at = text.indexOf('"', opening + 1); at >= 0; at = text.indexOf('"', at + 1)) {
    let backslashes = 0;
    while (text.charCodeAt(at - 1 - backslashes) === BACKSLASH) backslashes++;
    if (backslashes % 2 === 0) return at;
  }
  return text.length;
}
