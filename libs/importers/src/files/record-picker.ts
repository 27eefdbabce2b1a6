import { isList, isObject, JsonGauge } from '@planogram/problems';
import { Assembler } from 'stream-json/core/assembler.js';
import type { Token } from 'stream-json/core/parser.js';

const MOST_STRAYS = 1000;

/** What a JSON file holds. */
export interface RecordKind {
  /** Its key in a wrapper; with an "s", that of a list. */
  readonly noun: string;
  /** A bare object with one of these is a record itself. */
  readonly fields: readonly string[];
}

export interface JsonRecord {
  readonly kind: 'record';
  readonly line: number;
  readonly value: unknown;
}

/** Takes each record out of the document as soon as it is whole, so that the document stays small. */
export class RecordPicker {
  readonly records: JsonRecord[] = [];
  /** Where the first few documents start that are neither a record nor a wrapper. */
  readonly strayLines: number[] = [];
  hasFoundAny = false;
  private readonly assembler = new Assembler();
  private readonly gauge = new JsonGauge();
  private list: unknown[] | undefined;
  private startLine = 1;

  constructor(private readonly kind: RecordKind) {}

  get isOpen(): boolean {
    return this.assembler.depth > 0;
  }

  /** The limit that the record under way has passed. Nothing more is taken then. */
  get excess(): string | undefined {
    return this.gauge.excess;
  }

  consume(token: Token, line: number): void {
    this.measure(token);
    if (this.excess) return;
    const { assembler } = this;
    const { depth, key } = assembler;
    const isInList = this.list !== undefined && assembler.current === this.list;
    if (isInList || depth === 0) this.startLine = line;
    assembler.consume(keepingLongIds(token));
    if (
      token.name === 'startArray' &&
      !this.list &&
      (depth === 0 || (depth === 1 && key === `${this.kind.noun}s`))
    ) {
      this.list = assembler.current as unknown[];
      this.hasFoundAny = true;
    } else if (isInList && token.name === 'endArray') {
      this.list = undefined;
    } else if (this.list?.length && assembler.current === this.list) {
      this.add(this.list.pop());
    } else if (assembler.done) {
      this.addRoot(assembler.current);
    }
  }

  private measure({ name }: Token): void {
    if (name === 'keyValue') return this.gauge.countField();
    if (name === 'endObject' || name === 'endArray') return this.gauge.close();
    if (name === 'startObject' || name === 'startArray') this.gauge.open();
    this.gauge.countValue();
  }

  private addRoot(root: unknown): void {
    const { noun, fields } = this.kind;
    if (!isObject(root)) return this.addStray();
    if (isList(root[`${noun}s`])) return;
    if (isObject(root[noun])) this.add(root[noun]);
    else if (fields.some((field) => field in root)) this.add(root);
    else this.addStray();
  }

  private addStray(): void {
    if (this.strayLines.length < MOST_STRAYS) this.strayLines.push(this.startLine);
  }

  private add(value: unknown): void {
    this.hasFoundAny = true;
    this.gauge.forgetValues();
    this.records.push({ kind: 'record', line: this.startLine, value });
  }
}

/** A whole number past 2^53 would be rounded to some other id. As text, it is refused later on. */
function keepingLongIds(token: Token): Token {
  const isLong = token.name === 'numberValue' && /^\d{16,}$/.test(token.value);
  return isLong ? { name: 'stringValue', value: token.value } : token;
}
