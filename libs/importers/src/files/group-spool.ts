import { entryOf } from '@planogram/problems';
import { MAX_RECORD_BYTES } from './limits.js';
import { CHUNK_BYTES, TemporaryFile } from './temporary-file.js';

const BATCH_BYTES = 4 * CHUNK_BYTES;

interface Span {
  readonly start: number;
  end: number;
}

export interface Group<Entry> {
  readonly key: string;
  /** In the order they were added. Only the first, if the group is too large to hold in memory. */
  readonly entries: readonly Entry[];
  readonly isTooLarge: boolean;
}

/** Brings together the entries that share a key, holding only their places in memory. Entries must be JSON. */
export class GroupSpool<Entry> {
  /** Whether some key came back after another, so that any part of the input may belong to any group. */
  isScattered = false;
  lastKey: string | undefined;
  private readonly spans = new Map<string, Span[]>();
  private pending: string[] = [];
  private size = 0;

  private constructor(private readonly file: TemporaryFile) {}

  static async create<Entry>(): Promise<GroupSpool<Entry>> {
    return new GroupSpool(await TemporaryFile.create());
  }

  has(key: string): boolean {
    return this.spans.has(key);
  }

  async add(key: string, entry: Entry): Promise<void> {
    const text = `${JSON.stringify(entry)}\n`;
    const start = this.size;
    this.size += Buffer.byteLength(text);
    this.pending.push(text);
    const spans = this.spans.get(key);
    if (spans) extend(spans, { start, end: this.size });
    else this.spans.set(key, [{ start, end: this.size }]);
    this.isScattered ||= spans !== undefined && key !== this.lastKey;
    this.lastKey = key;
    if (this.size - this.file.size >= BATCH_BYTES) await this.flush();
  }

  /** The groups, in the order of their first entries. */
  async *groups(): AsyncGenerator<Group<Entry>> {
    await this.flush();
    let batch: [string, Span[]][] = [];
    let batchBytes = 0;
    for (const [key, spans] of this.spans) {
      const bytes = spans.reduce((sum, { start, end }) => sum + end - start, 0);
      const isTooLarge = bytes > MAX_RECORD_BYTES;
      if (isTooLarge || batchBytes >= BATCH_BYTES) {
        yield* await this.readBatch(batch);
        [batch, batchBytes] = [[], 0];
      }
      if (isTooLarge) {
        yield { key, entries: await this.readFirst(spans), isTooLarge };
        continue;
      }
      batch.push([key, spans]);
      batchBytes += bytes;
    }
    yield* await this.readBatch(batch);
  }

  close(): Promise<void> {
    return this.file.close();
  }

  private async flush(): Promise<void> {
    const bytes = Buffer.from(this.pending.join(''));
    this.pending = [];
    await this.file.append(bytes);
  }

  /** Neighbouring spans are fetched together, so that input in good order costs one read a batch. */
  private async readBatch(batch: readonly [string, Span[]][]): Promise<Group<Entry>[]> {
    const owners = new Map(batch.flatMap(([key, spans]) => spans.map((span) => [span, key] as const)));
    const spans = [...owners.keys()].sort((left, right) => left.start - right.start);
    const reads: Span[] = [];
    for (const span of spans) extend(reads, { ...span });
    const bytes = Buffer.concat(await Promise.all(reads.map(({ start, end }) => this.file.read(start, end))));
    const texts = new Map<string | undefined, string[]>();
    let offset = 0;
    for (const span of spans) {
      const end = offset + span.end - span.start;
      entryOf(texts, owners.get(span), () => []).push(bytes.toString('utf8', offset, end));
      offset = end;
    }
    return batch.map(([key]) => {
      const lines = (texts.get(key) ?? []).join('').trimEnd().split('\n');
      return { key, entries: lines.map((line) => JSON.parse(line) as Entry), isTooLarge: false };
    });
  }

  private async readFirst([span]: readonly Span[]): Promise<Entry[]> {
    if (!span) return [];
    const pieces: Buffer[] = [];
    for (let start = span.start; !pieces.at(-1)?.includes('\n'); start += CHUNK_BYTES) {
      pieces.push(await this.file.read(start, start + CHUNK_BYTES));
    }
    const bytes = Buffer.concat(pieces);
    return [JSON.parse(bytes.toString('utf8', 0, bytes.indexOf('\n'))) as Entry];
  }
}

function extend(spans: Span[], next: Span): void {
  const last = spans.at(-1);
  if (last?.end === next.start) last.end = next.end;
  else spans.push(next);
}
