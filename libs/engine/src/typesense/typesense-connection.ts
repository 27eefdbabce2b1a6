import { chunksOf } from '@planogram/pacing';
import { messageOf, Problem } from '@planogram/problems';
import { Errors, type CollectionFieldSchema } from 'typesense';
import { ClusterWriter, type WriteProbe } from './cluster/cluster-writer.js';
import { Cluster } from './cluster/cluster.js';
import type { Call, TypesenseNode } from './cluster/typesense-node.js';
import { SearchesFirst } from './searches-first.js';

/** How to reach one Typesense node, or each of a cluster. */
export interface TypesenseOptions {
  readonly urls: readonly string[];
  readonly apiKey: string;
  /** Asked before, during and after each write. It rejects if another process may have become the writer. */
  readonly confirmLock?: () => Promise<void>;
}

/** Typesense's search parameters. */
export type Search = { readonly filter_by: string } & Readonly<
  Record<string, string | number | boolean | undefined>
>;

export interface SearchResult {
  readonly found: number;
  /** How many documents the collection has. */
  readonly out_of?: number;
  readonly hits?: readonly {
    readonly document: { readonly product: number; readonly tile?: number };
    readonly vector_distance?: number;
  }[];
  readonly facet_counts?: readonly {
    readonly field_name: string;
    readonly counts: readonly { readonly value: string; readonly count: number }[];
  }[];
}

interface Failure {
  readonly error?: string;
  readonly code?: number;
  readonly search_cutoff?: boolean;
}

/** The lines of an import that Typesense refused. The others were taken. */
export class RejectedLines extends Problem {
  /** By line, counted from 0. */
  constructor(readonly reasons: ReadonlyMap<number, string>) {
    super('engine_unavailable', `Typesense rejected a document: ${[...reasons.values()][0]}`);
  }
}

export const MOST_HITS = 250;
const NOT_FOUND = 404;
const SEARCH_ATTEMPTS = 3;
const FIRST_MODERN_VERSION = 26;
// Every value is fetched, as spellings and pins are added up before the most frequent are chosen.
const SEARCH_DEFAULTS = {
  q: '*',
  include_fields: 'product,tile',
  per_page: 0,
  max_facet_values: 1_000_000,
};
// An order is worked out even where no hit is asked for, and the order of arrival is the cheapest.
const NO_ORDER = { sort_by: '_seq_id:asc' };

/** The calls that Planogram makes to Typesense, with their failures as problems. */
export class TypesenseConnection {
  private readonly cluster: Cluster;
  private readonly writer: ClusterWriter;
  private readonly searchesFirst = new SearchesFirst();
  private modern: boolean | undefined;

  constructor({ urls, apiKey, confirmLock = () => Promise.resolve() }: TypesenseOptions) {
    this.cluster = new Cluster(urls, apiKey);
    this.writer = new ClusterWriter(this.cluster, confirmLock);
  }

  async isModern(): Promise<boolean> {
    if (this.modern !== undefined) return this.modern;
    const { version } = await this.get<{ version: string }>('/debug');
    // A nightly build has no number, and is new.
    return (this.modern = !(parseInt(version.replace(/^v/, '')) < FIRST_MODERN_VERSION));
  }

  /**
   * Whether there is such a collection, or a document in it. One that is absent gets built anew, so only a leader
   * with nothing left to apply can say that it is.
   */
  async exists(collection: string, id?: string): Promise<boolean> {
    const ask = (node: TypesenseNode): Promise<boolean> =>
      has(node, collection, ...(id ? ['documents', id] : []));
    return (await call(this.cluster.read(ask))) || call(this.writer.settledLeader().then(ask));
  }

  async create(name: string, fields: readonly CollectionFieldSchema[]): Promise<void> {
    const creation: Call = { method: 'post', path: '/collections', body: { name, fields } };
    await call(this.writer.write(creation, (node) => has(node, name)));
  }

  async drop(collection: string): Promise<void> {
    const deletion: Call = { method: 'delete', path: pathOf(collection) };
    await call(this.writer.write(deletion, (node) => has(node, collection)).catch(ignoreAbsence));
  }

  document<Document>(collection: string, id: string): Promise<Document | undefined> {
    return call(this.cluster.read((node) => find<Document>(node, pathOf(collection, 'documents', id))));
  }

  async size(collection: string): Promise<number> {
    return (await this.get<{ num_documents: number }>(pathOf(collection))).num_documents;
  }

  upsert(collection: string, lines: readonly string[]): Promise<void> {
    return this.import(collection, lines, 'upsert');
  }

  /** Sets some fields of the documents that exist. */
  update(collection: string, lines: readonly string[]): Promise<void> {
    return this.import(collection, lines, 'update');
  }

  async remove(collection: string, ids: readonly string[]): Promise<void> {
    const IDS_IN_A_URL = 100;
    for (const some of chunksOf(ids, IDS_IN_A_URL)) {
      const query = { filter_by: `id:[${some.join(',')}]` };
      const probe: WriteProbe = (node) => find(node, pathOf(collection, 'documents', String(some.at(-1))));
      await call(
        this.writer.write({ method: 'delete', path: pathOf(collection, 'documents'), query }, probe),
      );
    }
  }

  /** Runs searches in one round trip. Imports give way to those of shoppers. */
  async search(
    collection: string,
    searches: readonly Search[],
    by: 'shopper' | 'background' = 'shopper',
  ): Promise<readonly SearchResult[]> {
    if (searches.length === 0) return [];
    const body = {
      searches: searches.map((search) => ({
        collection,
        ...SEARCH_DEFAULTS,
        ...(!search.per_page && NO_ORDER),
        ...search,
      })),
    };
    const query = { limit_multi_searches: searches.length };
    const request: Call = { method: 'post', path: '/multi_search', query, body };
    const read = (): ReturnType<typeof searchOn> => this.cluster.read((node) => searchOn(node, request));
    const ask = (): ReturnType<typeof searchOn> =>
      call(by === 'shopper' ? this.searchesFirst.search(read) : read());
    // Hits are read from disk after they are counted, and one that was deleted in between is silently left out.
    const areWhole = (results: readonly SearchResult[]): boolean =>
      !results.some((result, index) => lacksHits(result, searches[index] as Search));
    let results = await ask();
    for (let attempt = 1; !areWhole(results); attempt++, results = await ask())
      if (attempt === SEARCH_ATTEMPTS) throw unavailable(new Error('It left out hits that it had counted.'));
    const failed = results.find(({ error, search_cutoff }) => error !== undefined || search_cutoff);
    if (failed) throw unavailable(new Error(failed.error ?? 'The search was cut short.'));
    return results;
  }

  private get<Reply>(path: string): Promise<Reply> {
    return call(this.cluster.read((node) => node.read<Reply>({ method: 'get', path })));
  }

  private sendLines(collection: string, lines: readonly string[], action: string): Promise<string[]> {
    const path = pathOf(collection, 'documents', 'import');
    const probe: WriteProbe = (node) => {
      const { id } = JSON.parse(String(lines.at(-1))) as { id: string };
      return find(node, pathOf(collection, 'documents', id));
    };
    const { searchesFirst } = this;
    const calls = searchesFirst
      .piecesOf(lines)
      .map((body): Call => ({ method: 'post', path, query: { action, batch_size: lines.length }, body }));
    return call(this.writer.writeInTurn<string>(calls, probe, (send) => searchesFirst.write(send)));
  }

  private async import(
    collection: string,
    lines: readonly string[],
    action: 'upsert' | 'update',
  ): Promise<void> {
    if (lines.length === 0) return;
    const replies = await this.sendLines(collection, lines, action);
    // Typesense answers 200 even if it took none of them.
    const results = replies
      .flatMap((reply) => reply.split('\n'))
      .map((line) => JSON.parse(line) as Failure & { success: boolean });
    if (results.length !== lines.length)
      throw unavailable(new Error('Its answer to an import was cut short.'));
    const reasons = results.flatMap(({ success, code, error = 'no reason given' }, line) =>
      success || (action === 'update' && code === NOT_FOUND) ? [] : [[line, error] as const],
    );
    if (reasons.length) throw new RejectedLines(new Map(reasons));
  }
}

function pathOf(...segments: readonly string[]): string {
  return `/collections/${segments.map(encodeURIComponent).join('/')}`;
}

function find<Found>(node: TypesenseNode, path: string): Promise<Found | undefined> {
  return node.read<Found>({ method: 'get', path }).catch(ignoreAbsence);
}

async function has(node: TypesenseNode, ...segments: readonly string[]): Promise<boolean> {
  return (await find(node, pathOf(...segments))) !== undefined;
}

async function searchOn(node: TypesenseNode, searches: Call): Promise<readonly (SearchResult & Failure)[]> {
  const { results } = await node.read<{ results: readonly (SearchResult & Failure)[] }>(searches);
  const missing = results.find(({ code }) => code === NOT_FOUND);
  if (missing) throw new Errors.ObjectNotFound(missing.error);
  return results;
}

function lacksHits({ found, hits = [] }: SearchResult, search: Search): boolean {
  const { per_page = 0, page = 1, offset, vector_query } = search;
  // Its count is not exact.
  if (vector_query) return false;
  const skipped = Number(offset ?? (Number(page) - 1) * Number(per_page));
  return hits.length < Math.min(Number(per_page), found - skipped);
}

async function call<Result>(request: Promise<Result>): Promise<Result> {
  try {
    return await request;
  } catch (error) {
    const hint = error instanceof Errors.RequestUnauthorized ? ' Check TYPESENSE_API_KEY.' : '';
    // The client's own error holds the request, and with it the key.
    throw unavailable(new Error(messageOf(error) + hint));
  }
}

function unavailable(cause: Error): Problem {
  return new Problem('engine_unavailable', 'Typesense did not answer. Try again shortly.', [], { cause });
}

function ignoreAbsence(error: unknown): undefined {
  if (error instanceof Errors.ObjectNotFound) return undefined;
  throw error;
}
