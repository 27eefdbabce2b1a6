import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { generateSecret, type Clock } from '@planogram/database';
import { chunksOf } from '@planogram/pacing';
import { importProducts } from '../admin/imports/import-products.js';
import { printProblem, printWarning } from '../commands/terminal.js';
import type { Environment } from '../environment.js';
import { ADMIN_BASE, STOREFRONT_BASE, TOKEN_HEADER } from '../http/routes.js';
import { startServer, type Server } from '../server.js';
import { openInput } from './open-input.js';

const BATCH_SIZE = 1000;

/** A client of a store that exists only for one evaluation. */
export class ScratchStore {
  private token = '';

  private constructor(private readonly server: Server) {}

  /** It has a database of its own, so the real store is never touched. It uses the configured engine, but no embedding model. */
  static async use<Result>(
    settings: Environment,
    clock: Clock,
    work: (store: ScratchStore) => Promise<Result>,
  ): Promise<Result> {
    const dataDir = await mkdtemp(join(tmpdir(), 'planogram-evaluation-'));
    const own = {
      host: '127.0.0.1',
      port: 0,
      dataDir,
      databaseUrl: undefined,
      shopify: undefined,
      adminKey: generateSecret(),
    };
    const embeddings = { ...settings.embeddings, textModel: 'lexical', visionModel: undefined };
    try {
      const server = await startServer(
        { ...settings, ...own, embeddings, signals: { ...settings.signals, schedule: undefined } },
        { clock },
      );
      const interrupted = new Promise<never>((_, reject) => {
        for (const signal of ['SIGINT', 'SIGTERM'])
          process.once(signal, () => reject(new Error('Interrupted.')));
      });
      try {
        const store = new ScratchStore(server);
        store.token = (
          await store.admin<{ token: string }>('PUT', '/storefront-tokens/evaluation', {})
        ).token;
        return await Promise.race([work(store), interrupted]);
      } finally {
        await server.close();
        await server.runtime.index.drop();
      }
    } finally {
      await rm(dataDir, { recursive: true, force: true });
    }
  }

  admin<Answer>(method: string, path: string, body: object = {}): Promise<Answer> {
    return this.send(method, ADMIN_BASE + path, { authorization: `Bearer ${this.server.ownerKey}` }, body);
  }

  async load(kind: 'products' | 'orders' | 'events', items: readonly object[]): Promise<void> {
    for (const batch of chunksOf(items, BATCH_SIZE)) await this.admin('POST', `/${kind}`, { [kind]: batch });
  }

  /** Gives each product's id, by its handle and by that id as text. */
  async importProducts(path: string, encoding?: string): Promise<Map<string, number>> {
    const { store } = this.server;
    const { problems, warnings } = await importProducts(await openInput(path), {
      store,
      actor: 'cli',
      encoding,
    });
    for (const warning of warnings) printWarning(path, warning);
    for (const problem of problems) printProblem(path, problem);
    const rows = await store.database.prisma.product.findMany({ select: { id: true, handle: true } });
    return new Map(
      rows.flatMap(({ id, handle }) => [handle ?? '', String(id)].map((name) => [name, Number(id)])),
    );
  }

  /** Not by a request, which could time out on a large catalog. */
  settle(): Promise<void> {
    return this.server.runtime.index.flush();
  }

  /** The ids that a storefront route gives. */
  async ask(path: string, request: object): Promise<number[]> {
    const body = { ...request, attributes: ['id'] };
    const { results, related = [] } = await this.send<
      Partial<Record<'results' | 'related', { id: number }[]>>
    >('POST', STOREFRONT_BASE + path, { [TOKEN_HEADER]: this.token }, body);
    return [...(results ?? []), ...related].map(({ id }) => id);
  }

  private async send<Answer>(
    method: string,
    path: string,
    headers: Record<string, string>,
    body: object,
  ): Promise<Answer> {
    const reply = await fetch(this.server.url + path, { method, headers, body: JSON.stringify(body) });
    if (!reply.ok) throw new Error(`${method} ${path} answered ${reply.status}: ${await reply.text()}`);
    return (await reply.json()) as Answer;
  }
}

export function plainProduct(id: number, title: string): object {
  return { id, handle: `product-${id}`, title, variants: [{ id, price: '1.00' }] };
}
