import { hash } from 'node:crypto';
import { ASPECTS, aspectsReadBy, type Aspect, type ChangeSummary } from '@planogram/engine';
import {
  everythingIn,
  NO_WINDOW,
  planOf,
  type Found,
  type Hit,
  type IndexReader,
  type Plan,
} from '@planogram/planner';
import { entryOf } from '@planogram/problems';
import { LRUCache } from 'lru-cache';

const BYTES = { entry: 600, hit: 40, count: 48 };
const MOST_NOTED_COLLECTIONS = 20_000;

type Answer = Found | readonly Hit[] | readonly number[];

interface Entry<Asked extends Answer = Answer> {
  readonly answer: Promise<Asked>;
  /** How many changes there had been when the engine was asked. */
  readonly askedAt: number;
  readonly aspects: readonly Aspect[];
}

/** When an aspect last changed: in any product, in products of any collection, and in those of each. */
interface LastChange {
  anywhere: number;
  everywhere: number;
  readonly byCollection: Map<string, number>;
}

/**
 * Remembers an engine's ids and counts by the whole plan, until a product of its collection changes in an aspect that
 * it reads. Rules, pins, prices and what may be shown are worked out for each request all the same.
 */
export class ResultCache {
  hits = 0;
  misses = 0;
  private readonly entries: LRUCache<string, Entry> | undefined;
  private readonly lastChanges = new Map<Aspect, LastChange>();
  private changes = 0;

  /** With no room, it passes everything on. */
  constructor(bytes: number) {
    this.entries = bytes ? new LRUCache({ maxSize: bytes }) : undefined;
  }

  get bytes(): number {
    return this.entries?.calculatedSize ?? 0;
  }

  over(index: IndexReader, name: string): IndexReader {
    if (!this.entries) return index;
    return {
      search: (plan) =>
        this.remember(`${name} search`, plan, () => this.searchSharingCounts(plan, index, name)),
      select: (selection) =>
        this.remember(`${name} select`, planOf(selection), () => index.select(selection)),
      count: (scope, texts) => {
        const all = planOf({
          ...everythingIn(scope),
          constraints: texts.flatMap(({ conditions }) => conditions),
        });
        const shape = JSON.stringify(texts.map(({ conditions, among }) => [conditions.length, among]));
        return this.remember(`${name} count ${shape}`, all, () => index.count(scope, texts));
      },
      lexicon: () => index.lexicon(),
      valuesOf: (attribute) => index.valuesOf(attribute),
      explain: (plan) => index.explain(plan),
    };
  }

  noteChange(summary: ChangeSummary): void {
    const now = ++this.changes;
    for (const aspect of ASPECTS) {
      const collections = summary[aspect];
      if (collections === undefined) continue;
      const last = entryOf(this.lastChanges, aspect, () => ({
        anywhere: 0,
        everywhere: 0,
        byCollection: new Map(),
      }));
      last.anywhere = now;
      for (const handle of collections ?? []) last.byCollection.set(handle, now);
      if (collections && last.byCollection.size <= MOST_NOTED_COLLECTIONS) continue;
      last.everywhere = now;
      last.byCollection.clear();
    }
  }

  /** Equal requests that arrive together ask the engine once. */
  private remember<Asked extends Answer>(
    prefix: string,
    plan: Plan,
    ask: () => Promise<Asked>,
  ): Promise<Asked> {
    const key = keyOf(prefix, plan);
    const known = this.find<Asked>(key, plan);
    this[known ? 'hits' : 'misses']++;
    return known ?? this.keep(key, plan, ask());
  }

  /** Counts do not depend on the order or the page, so the pages of one list share them. */
  private async searchSharingCounts(plan: Plan, index: IndexReader, name: string): Promise<Found> {
    if (plan.counts.length + plan.ranges.length === 0) return index.search(plan);
    const counting = { ...plan, ...UNORDERED };
    const key = keyOf(`${name} counts`, counting);
    const known = this.find<Found>(key, plan);
    if (known) {
      const [counted, page] = await Promise.all([known, index.search({ ...plan, counts: [], ranges: [] })]);
      // Another total shows that a batch is being indexed, whose changes are yet to be announced.
      if (page.total === counted.total) return { ...counted, hits: page.hits, head: page.head };
    }
    return this.keep(key, counting, index.search(plan));
  }

  private find<Asked extends Answer>(key: string, { collection }: Plan): Promise<Asked> | undefined {
    const entry = this.entries?.get(key) as Entry<Asked> | undefined;
    const changedAt = (aspect: Aspect): number => {
      const { anywhere = 0, everywhere = 0, byCollection } = this.lastChanges.get(aspect) ?? {};
      return collection === null ? anywhere : Math.max(everywhere, byCollection?.get(collection) ?? 0);
    };
    return entry?.aspects.every((aspect) => changedAt(aspect) <= entry.askedAt) ? entry.answer : undefined;
  }

  private keep<Asked extends Answer>(key: string, plan: Plan, answer: Promise<Asked>): Promise<Asked> {
    const { entries } = this;
    const entry = { answer, askedAt: this.changes, aspects: aspectsReadBy(plan) };
    entries?.set(key, entry, { size: BYTES.entry });
    const isKept = (): boolean => entries?.peek(key) === entry;
    answer.then(
      (found) => isKept() && entries?.set(key, { ...entry }, { size: bytesOf(found) }),
      () => isKept() && entries?.delete(key),
    );
    return answer;
  }
}

const UNORDERED = {
  layers: [],
  sort: { kind: 'keys', keys: [] },
  window: NO_WINDOW,
  isHead: undefined,
} as const;

/** Every field of a plan is in it, so one that is added later cannot be forgotten. */
function keyOf(prefix: string, { scope, ...rest }: Plan): string {
  const identity = [prefix, scope.key, scope.base?.key, scope.book, scope.currency.code, rest];
  return hash('sha256', JSON.stringify(identity), 'base64');
}

function bytesOf(answer: Answer): number {
  if (!('total' in answer)) return BYTES.entry + BYTES.hit * answer.length;
  let bytes = BYTES.entry + BYTES.hit * answer.hits.length;
  for (const counts of answer.counts) bytes += BYTES.count * counts.length;
  for (const { outline } of answer.head ?? []) bytes += BYTES.hit + outline.length;
  return bytes;
}
