import assert from 'node:assert/strict';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { chunksOf } from '@planogram/pacing';
import { Api } from '../test/support/api.js';
import { CliRun } from '../test/support/cli.js';
import { eventually } from '../test/support/eventually.js';
import type { Typesense } from '../test/support/typesense.js';
import { callTypesense } from './baseline.js';
import { COLLECTION, FACETS, PAGE_SIZE, QUERIES, type BenchStore } from './store.js';
import type { BenchOrders } from './orders.js';
import { post, type Target } from './timing.js';
import type { BenchTrade, Buyer } from './trade.js';

const ADMIN_KEY = 'bench';
const PATIENCE_SECONDS = 3600;

/** The benchmark's shop on a real `planogram serve`, with its own embedded PostgreSQL. */
export class ServedStore {
  readonly api = new Api('', ADMIN_KEY);
  private readonly dataDir = mkdtempSync(join(tmpdir(), 'planogram-bench-'));
  private run: CliRun | undefined;

  constructor(
    readonly name: string,
    readonly store: BenchStore,
    readonly trade: BenchTrade,
    readonly typesense?: Typesense,
  ) {}

  async start({ withCache = false } = {}): Promise<void> {
    const engine = this.typesense && {
      TYPESENSE_URL: this.typesense.url,
      TYPESENSE_API_KEY: this.typesense.apiKey,
    };
    this.run = new CliRun(['serve'], {
      PLANOGRAM_DATA_DIR: this.dataDir,
      PLANOGRAM_ADMIN_KEY: ADMIN_KEY,
      PLANOGRAM_RECOMPUTE_SCHEDULE: 'off',
      ...(withCache ? {} : { PLANOGRAM_CACHE_MIB: '0' }),
      ...engine,
    });
    this.api.url = await this.run.ready(PATIENCE_SECONDS);
  }

  async load(): Promise<void> {
    await this.api.createToken();
    for (const [path, body] of [...this.store.resources, ...this.trade.resources])
      await this.api.put(path, body);
    for (const batch of chunksOf(this.store.products, 1000)) await this.api.save(batch);
    await this.settle();
  }

  /** Polls, since one long flush would outlast the client's patience. */
  async settle(): Promise<void> {
    await eventually(async () => {
      const { revision, indexedRevision } = await this.api.admin('GET', '/index');
      assert.equal(indexedRevision, revision);
      assert.ok((await this.api.admin('GET', '/signals')).vectorsAreCurrent);
    }, PATIENCE_SECONDS);
  }

  /** The server's peak resident memory, where the system tells. */
  get peakMebibytes(): number {
    if (process.platform !== 'linux') return NaN;
    return (
      Number(/VmHWM:\s*(\d+)/.exec(readFileSync(`/proc/${this.run!.process.pid}/status`, 'utf8'))![1]) / 1024
    );
  }

  /** The merchandised page, at retail or for a buyer. */
  targetFor(buyer?: Buyer): Target {
    const { store } = this;
    const members = store.members.filter((product) => buyer?.sees(product) ?? true);
    const expected = {
      ids: store.expectedOrder(members, buyer?.priceOf).slice(0, PAGE_SIZE),
      total: members.length,
      facets: store.expectedFacets(members),
    };
    return {
      name: `${this.name}: ${buyer?.name ?? 'retail'}`,
      url: `${this.api.url}/api/storefront/v1/browse/${COLLECTION}`,
      headers: { 'x-storefront-access-token': this.api.token },
      body: {
        pagination: { limit: PAGE_SIZE },
        facets: FACETS,
        retrieveFacetCount: true,
        identity: { companyLocationId: buyer?.location },
      },
      check: ({ results, totalResults: total, facets }) =>
        assert.deepEqual({ ids: results.map(({ id }: any) => id), total, facets }, expected),
    };
  }

  async loadOrders(history: BenchOrders): Promise<void> {
    for (const [path, body] of history.resources) await this.api.put(path, body);
    // Smaller than a backfill, which would set off a recomputation of its own.
    for (const orders of chunksOf(history.orders, 400)) await this.api.admin('POST', '/orders', { orders });
  }

  async recompute(history: BenchOrders): Promise<void> {
    await this.postAsAdmin('/signals/recompute', {});
    const { result } = await this.api.admin('POST', '/logic/evaluate', {
      productId: history.anchorId,
      logic: 'order_count',
    });
    assert.equal(result, history.orderCounts.get(history.anchorId)?.count);
  }

  blockTarget(history: BenchOrders): Target {
    return {
      ...this.targetFor(),
      name: `${this.name}: a block that falls through three others`,
      url: `${this.api.url}/api/storefront/v1/blocks/together/products`,
      body: { anchor_id: history.anchorId },
      check: (answer) => history.checkBlock(answer),
    };
  }

  get searchTarget(): Target {
    return {
      ...this.targetFor(),
      name: `${this.name}: a search`,
      url: `${this.api.url}/api/storefront/v1/search`,
      body: (turn) => ({ query: QUERIES[turn % QUERIES.length], facets: FACETS, retrieveFacetCount: true }),
      check({ results, totalResults, facets }, turn) {
        const stems = QUERIES[turn % QUERIES.length].replace(/s$/, '').split(' ');
        assert.equal(results.length, Math.min(totalResults, PAGE_SIZE));
        // A short answer is topped up with looser matches.
        for (const text of results
          .slice(0, totalResults > 10 ? PAGE_SIZE : 0)
          .map((result) => JSON.stringify(result).toLowerCase()))
          assert.ok(stems.every((stem) => text.includes(stem)));
        assert.equal(
          Object.values<number>(facets.vendor).reduce((sum, count) => sum + count),
          totalResults,
        );
      },
    };
  }

  /** Each request has an anchor whose neighbours no earlier one has looked up. */
  get similarTarget(): Target {
    const { products } = this.store;
    const anchorAt = (turn: number) => products[(turn * 7919 + 1) % products.length];
    return {
      ...this.targetFor(),
      name: `${this.name}: similar to a new product`,
      url: `${this.api.url}/api/storefront/v1/blocks/similar/products`,
      body: (turn) => ({ anchor_id: anchorAt(turn).id }),
      check: ({ results }, turn) =>
        assert.ok(results.some(({ product_type }: any) => product_type === anchorAt(turn).product_type)),
    };
  }

  async recalculate(): Promise<void> {
    await this.api.put('/attributes/calculated.discount', {
      logic: 'if(compare_at_price > price, round((compare_at_price - price) / compare_at_price * 100))',
    });
    await this.settle();
    const { totalResults } = await this.api.browse('all', {
      filter_group: 'calculated.discount is not null',
    });
    assert.equal(
      totalResults,
      this.store.products.filter(({ variants }) => variants.some((variant) => variant.compare_at_price))
        .length,
    );
  }

  async stop(): Promise<void> {
    await this.run?.stop();
  }

  /** As after a crash, which leaves no saved index. */
  forgetSavedIndex(): void {
    rmSync(join(this.dataDir, 'embedded-index'));
  }

  /** Not through the client, whose patience is short. */
  async postAsAdmin(path: string, body: object): Promise<any> {
    const headers = { authorization: `Bearer ${ADMIN_KEY}` };
    const answer = await post({ url: `${this.api.url}/api/admin/v1${path}`, headers, body });
    assert.equal(answer.code, undefined, answer.detail);
    return answer;
  }

  async remove(): Promise<void> {
    const status = await this.api.admin('GET', '/index').catch(() => undefined);
    await this.stop();
    if (this.typesense && status) {
      for (const { name } of JSON.parse(await callTypesense(this.typesense, 'GET', '/collections')))
        if (name.startsWith(/^planogram_[^_]+/.exec(status.name)![0]))
          await callTypesense(this.typesense, 'DELETE', `/collections/${name}`);
    }
    rmSync(this.dataDir, { recursive: true, force: true });
  }
}
