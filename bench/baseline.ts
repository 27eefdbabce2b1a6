import assert from 'node:assert/strict';
import { randomBytes } from 'node:crypto';
import { chunksOf } from '@planogram/pacing';
import type { Typesense } from '../test/support/typesense.js';
import { COLLECTION, optionValuesOf, PAGE_SIZE, priceOf, QUERIES, type BenchStore } from './store.js';
import type { Target } from './timing.js';
import type { Visit } from './traffic.js';

const FACET_FIELDS = {
  vendor: 'string',
  product_type: 'string',
  tags: 'string[]',
  color: 'string[]',
  size: 'string[]',
};

/** Typesense as a store would use it without Planogram: whole products, and no merchandising. */
export class Baseline {
  private readonly name = `baseline_${randomBytes(4).toString('hex')}`;

  constructor(
    private readonly typesense: Typesense,
    private readonly store: BenchStore,
  ) {}

  async load(): Promise<void> {
    const fields = [
      ...Object.entries(FACET_FIELDS).map(([name, type]) => ({ name, type, facet: true })),
      { name: 'title', type: 'string' },
      { name: 'body_html', type: 'string' },
      { name: 'collections', type: 'string[]' },
      { name: 'price', type: 'float' },
    ];
    await callTypesense(this.typesense, 'POST', '/collections', JSON.stringify({ name: this.name, fields }));
    const members = new Set(this.store.members);
    for (const batch of chunksOf(this.store.products, 2000)) {
      const lines = batch.map((product) =>
        JSON.stringify({
          ...product,
          id: String(product.id),
          collections: members.has(product) ? [COLLECTION] : [],
          price: priceOf(product),
          color: optionValuesOf(product, 'Color'),
          size: optionValuesOf(product, 'Size'),
        }),
      );
      const reply = await callTypesense(
        this.typesense,
        'POST',
        `/collections/${this.name}/documents/import`,
        lines.join('\n'),
      );
      assert.doesNotMatch(reply, /"success":false/);
    }
  }

  get target(): Target {
    const search = {
      collection: this.name,
      q: '*',
      filter_by: `collections:=${COLLECTION}`,
      sort_by: 'price:asc',
      facet_by: Object.keys(FACET_FIELDS).join(),
      max_facet_values: 250,
      per_page: PAGE_SIZE,
    };
    return {
      name: `Bare Typesense ${this.typesense.version}, unmerchandised`,
      url: `${this.typesense.url}/multi_search`,
      headers: { 'x-typesense-api-key': this.typesense.apiKey },
      body: { searches: [search] },
      check: ({ results: [{ found, hits, facet_counts }] }) =>
        assert.deepEqual(
          [found, hits.length, facet_counts.length],
          [this.store.members.length, PAGE_SIZE, 5],
        ),
    };
  }

  /** With Typesense's defaults, over the same fields. */
  get searchTarget(): Target {
    const search = {
      collection: this.name,
      query_by: 'title,product_type,vendor,tags,body_html',
      facet_by: Object.keys(FACET_FIELDS).join(),
      max_facet_values: 250,
      per_page: PAGE_SIZE,
    };
    return {
      ...this.target,
      name: `Bare Typesense ${this.typesense.version}, a search`,
      body: (turn) => ({ searches: [{ ...search, q: QUERIES[turn % QUERIES.length] }] }),
      check: ({ results: [{ found, hits, facet_counts }] }) =>
        assert.deepEqual([hits.length, facet_counts.length], [Math.min(found, PAGE_SIZE), 5]),
    };
  }

  /** The nearest that it has to a shopper's visit. It knows no buyers. */
  requestFor({ query, filter, descending, page }: Visit): object {
    const [search] = (query ? (this.searchTarget.body as any)(0) : this.target.body).searches;
    const clauses = [search.filter_by, filter && `${filter.field}:=\`${filter.value}\``].filter(Boolean);
    const sort_by = descending ? 'price:desc' : search.sort_by;
    return { searches: [{ ...search, q: query ?? '*', filter_by: clauses.join(' && '), sort_by, page }] };
  }

  async drop(): Promise<void> {
    await callTypesense(this.typesense, 'DELETE', `/collections/${this.name}`);
  }
}

export async function callTypesense(
  { url, apiKey }: Typesense,
  method: string,
  path: string,
  body?: string,
): Promise<string> {
  const reply = await fetch(url + path, { method, body, headers: { 'x-typesense-api-key': apiKey } });
  const text = await reply.text();
  assert.ok(reply.ok, text);
  return text;
}
