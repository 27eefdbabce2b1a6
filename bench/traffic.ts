import assert from 'node:assert/strict';
import type { Product } from '@planogram/catalog';
import { entryOf } from '@planogram/problems';
import { FACETS, optionValuesOf, PAGE_SIZE, priceOf, seededRandom, type BenchStore } from './store.js';
import type { BenchTrade, Buyer } from './trade.js';

const SHARES = { search: 0.3, filtered: 0.3, descending: 0.15, laterPage: 0.15, buyer: 0.05 };
const QUERY_COUNT = 500;

interface Filter {
  /** In the baseline, and in Planogram. */
  field: string;
  property: string;
  value: string;
  valuesOf(product: Product): string[];
}

export interface Visit {
  query?: string;
  filter?: Filter;
  descending: boolean;
  page: number;
  buyer?: Buyer;
}

const FILTERED: Omit<Filter, 'value'>[] = [
  { field: 'product_type', property: 'product_type', valuesOf: (product) => [product.product_type] },
  { field: 'vendor', property: 'vendor', valuesOf: (product) => [product.vendor] },
  { field: 'color', property: 'options.color', valuesOf: (product) => optionValuesOf(product, 'Color') },
];

/** Shoppers who browse and search. Queries, filters and buyers are drawn by Zipf's law: the nth is asked for 1/n as often. */
export class Traffic {
  private readonly random = seededRandom(3);
  private readonly queries: string[];
  private readonly filters: Filter[];
  private readonly buyers: Buyer[];
  /** By request, what it was answered with. */
  private readonly answers = new Map<string, { visit: Visit; ids: number[]; total: number }>();

  constructor(
    private readonly store: BenchStore,
    trade: BenchTrade,
  ) {
    const firstAndLastWord = ({ title }: Product) => title.toLowerCase().replace(/ .* /, ' ');
    this.queries = [...new Set(store.members.map(firstAndLastWord))].slice(0, QUERY_COUNT);
    const filters = store.members.flatMap((product) =>
      FILTERED.flatMap((kind) => kind.valuesOf(product).map((value) => ({ ...kind, value }))),
    );
    this.filters = [...new Map(filters.map((filter) => [filter.field + filter.value, filter])).values()];
    this.buyers = trade.everyBuyer;
  }

  next(): Visit {
    const { random } = this;
    const sometimes = <Item>(share: number, items: Item[]) =>
      random() < share ? items[Math.floor((items.length + 1) ** random()) - 1] : undefined;
    const query = sometimes(SHARES.search, this.queries);
    const buyer = sometimes(SHARES.buyer, this.buyers);
    const page = sometimes(SHARES.laterPage, [2, 3]) ?? 1;
    if (query) return { query, buyer, page, descending: false };
    return {
      filter: sometimes(SHARES.filtered, this.filters),
      buyer,
      page,
      descending: random() < SHARES.descending,
    };
  }

  static bodyOf({ query, filter, descending, page, buyer }: Visit): object {
    return {
      query,
      pagination: { page, limit: PAGE_SIZE },
      sort_order_code: descending ? 'price_desc' : undefined,
      filter_group: filter && { property: filter.property, operator: 'eq', values: [filter.value] },
      facets: FACETS,
      retrieveFacetCount: true,
      identity: { companyLocationId: buyer?.location },
    };
  }

  /** Equal requests must get equal answers. Whether those are right is worked out afterwards, which takes longer. */
  note(visit: Visit, { results, totalResults: total }: any): void {
    const answer = { visit, ids: results.map(({ id }: any) => id), total };
    const first = entryOf(this.answers, JSON.stringify(visit), () => answer);
    assert.equal(`${answer.ids} of ${total}`, `${first.ids} of ${first.total}`);
  }

  checkAnswers(): void {
    const { store } = this;
    const byId = new Map(store.products.map((product) => [product.id, product]));
    for (const { visit, ids, total } of this.answers.values()) {
      const { query, filter, descending, page, buyer } = visit;
      const isSeen = (product: Product) => buyer?.sees(product) ?? true;
      const from = (page - 1) * PAGE_SIZE;
      if (query) {
        assert.equal(ids.length, Math.max(0, Math.min(PAGE_SIZE, total - from)));
        assert.ok((buyer || total > 0) && ids.every((id) => isSeen(byId.get(id)!)));
        continue;
      }
      const price = buyer?.priceOf ?? priceOf;
      const members = store.members.filter(
        (product) => isSeen(product) && (filter?.valuesOf(product).includes(filter.value) ?? true),
      );
      const order = descending
        ? members
            .map((product) => [product.id, price(product)])
            .sort((a, b) => b[1] - a[1] || a[0] - b[0])
            .map(([id]) => id)
        : store.expectedOrder(members, price);
      assert.deepEqual({ ids, total }, { ids: order.slice(from, from + PAGE_SIZE), total: members.length });
    }
  }
}
