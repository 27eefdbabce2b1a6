import { messageOf, Problem } from '@planogram/problems';
import { Client, Errors, type CollectionFieldSchema } from 'typesense';

export interface TypesenseOptions {
  readonly urls: readonly string[];
  readonly apiKey: string;
}

/** Typesense's search parameters. */
export type Search = { readonly filter_by: string } & Readonly<
  Record<string, string | number | boolean | undefined>
>;

export interface SearchResult {
  readonly found: number;
  readonly hits?: readonly {
    readonly document: { readonly product: number };
    readonly vector_distance?: number;
    readonly highlights?: readonly { readonly matched_tokens: readonly string[] }[];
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

/** The other lines of the import were taken. */
export class RejectedLines extends Problem {
  /** By line, counted from 0. */
  constructor(readonly reasons: ReadonlyMap<number, string>) {
    super('engine_unavailable', `Typesense rejected a document: ${[...reasons.values()][0]}`);
  }
}

export const MOST_HITS = 250;
const NOT_FOUND = 404;
const FIRST_MODERN_VERSION = 26;
const SEARCH_SECONDS = 10;
const WRITE_SECONDS = 120;
// Every value is fetched, as spellings and pins are added up before the most frequent are chosen.
const SEARCH_DEFAULTS = { q: '*', include_fields: 'product', per_page: 0, max_facet_values: 1_000_000 };

/** The calls that Planogram makes to Typesense, with their failures as problems. */
export class TypesenseConnection {
  private readonly reader: Client;
  private readonly writer: Client;
  private readonly nodeCount: number;
  private modern: boolean | undefined;

  constructor({ urls, apiKey }: TypesenseOptions) {
    const options = {
      nodes: urls.map((url) => ({ url: url.replace(/\/+$/, '') })),
      apiKey,
      numRetries: urls.length,
      retryIntervalSeconds: 0.05,
      healthcheckIntervalSeconds: 5,
      logLevel: 'silent',
    } as const;
    this.nodeCount = urls.length;
    this.reader = new Client({ ...options, connectionTimeoutSeconds: SEARCH_SECONDS });
    this.writer = new Client({ ...options, connectionTimeoutSeconds: WRITE_SECONDS });
  }

  async isModern(): Promise<boolean> {
    if (this.modern !== undefined) return this.modern;
    const { version } = await call(this.reader.debug.retrieve());
    // A nightly build has no number, and is new.
    return (this.modern = !(parseInt(version.replace(/^v/, '')) < FIRST_MODERN_VERSION));
  }

  /** Asks each node in turn, as one that lags behind may not have a new collection yet. */
  async exists(collection: string): Promise<boolean> {
    for (let asked = 0; asked < this.nodeCount; asked++) {
      if (await call(this.reader.collections(collection).exists())) return true;
    }
    return false;
  }

  async create(name: string, fields: readonly CollectionFieldSchema[]): Promise<void> {
    await call(this.writer.collections().create({ name, fields: [...fields] }));
  }

  async drop(collection: string): Promise<void> {
    await call(this.writer.collections(collection).delete().catch(ignoreAbsence));
  }

  document<Document>(collection: string, id: string): Promise<Document | undefined> {
    const found = this.reader.collections(collection).documents(id).retrieve() as Promise<Document>;
    return call(found.catch(ignoreAbsence));
  }

  async size(collection: string): Promise<number> {
    return (await call(this.reader.collections(collection).retrieve())).num_documents;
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
    for (let from = 0; from < ids.length; from += IDS_IN_A_URL) {
      const filter_by = `id:[${ids.slice(from, from + IDS_IN_A_URL).join(',')}]`;
      await call(this.writer.collections(collection).documents().delete({ filter_by }));
    }
  }

  /** Runs searches in one round trip. */
  async search(collection: string, searches: readonly Search[]): Promise<readonly SearchResult[]> {
    if (searches.length === 0) return [];
    const body = { searches: searches.map((search) => ({ collection, ...SEARCH_DEFAULTS, ...search })) };
    const { results } = await call(
      this.reader.apiCall.post<{ results: readonly (SearchResult & Failure)[] }>('/multi_search', body, {
        limit_multi_searches: searches.length,
      }),
    );
    const failed = results.find(({ error, search_cutoff }) => error !== undefined || search_cutoff);
    if (failed) throw unavailable(new Error(failed.error ?? 'The search was cut short.'));
    return results;
  }

  private async import(
    collection: string,
    lines: readonly string[],
    action: 'upsert' | 'update',
  ): Promise<void> {
    if (lines.length === 0) return;
    const reply = await call(
      this.writer.collections(collection).documents().import(lines.join('\n'), { action }),
    );
    // Typesense answers 200 even if it took none of them.
    const results = reply.split('\n').map((line) => JSON.parse(line) as Failure & { success: boolean });
    if (results.length !== lines.length)
      throw unavailable(new Error('Its answer to an import was cut short.'));
    const reasons = results.flatMap(({ success, code, error = 'no reason given' }, line) =>
      success || (action === 'update' && code === NOT_FOUND) ? [] : [[line, error] as const],
    );
    if (reasons.length) throw new RejectedLines(new Map(reasons));
  }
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
