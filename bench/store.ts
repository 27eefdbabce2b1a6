import type { Product } from '@planogram/catalog';
import { generateProduct } from '@planogram/demo';

export const COLLECTION = 'bench';
export const PAGE_SIZE = 24;
export const FACETS = ['vendor', 'product_type', 'tags', 'options.color', 'options.size'];

export const QUERIES = [
  'rain jacket',
  'wool socks',
  'hiking boots',
  'sleeping bag',
  'down parka',
  'trail shoe',
  'water bottle',
  'fleece hoodie',
  'granite tent',
  'black daypack',
];
const OPTIONS = { seed: 1, now: Date.parse('2026-06-01T00:00:00Z') };
const COLLECTION_SHARE = 0.18;

export const priceOf = ({ variants }: Product) => Math.min(...variants.map(({ price }) => Number(price)));
const ratingOf = ({ metafields }: Product) =>
  Number(metafields.find(({ key }) => key === 'rating')?.value ?? 0);

export function optionValuesOf({ options, variants }: Product, name: string): string[] {
  const slot = (['option1', 'option2', 'option3'] as const)[
    options.findIndex((option) => option.name === name)
  ];
  return slot ? [...new Set(variants.map((variant) => variant[slot]!))] : [];
}

/** Each group as a rule states it, and as plain code that the answers are checked with. */
const GROUPS: [string, (product: Product) => boolean][] = [
  [
    'named_tags.season = "winter" and metafields.custom.rating >= 4.8',
    (p) => p.tags.includes('season:winter') && ratingOf(p) >= 4.8,
  ],
  [
    'compare_at_price is not null',
    (p) => p.variants.some((variant) => variant.compare_at_price !== undefined),
  ],
  ['product_type in ["Tents", "Parkas"]', (p) => ['Tents', 'Parkas'].includes(p.product_type)],
];

/** The benchmark's shop: generated products, one collection, and a rule with 10 pins and 3 groups. */
export class BenchStore {
  readonly products: Product[];
  readonly members: Product[];
  private readonly pins: { productId: number; position?: number }[];

  constructor(size: number) {
    this.products = Array.from({ length: size }, (_, index) => ({
      ...generateProduct(index, OPTIONS),
      status: 'active',
    }));
    this.members = this.products.filter(
      (_, index) => Math.floor((index + 1) * COLLECTION_SHARE) > Math.floor(index * COLLECTION_SHARE),
    );
    this.pins = Array.from({ length: 10 }, (_, index) => ({
      productId: this.members[Math.floor((this.members.length * index) / 10)].id,
      position: index < 6 ? undefined : index * 2,
    }));
  }

  get resources(): [path: string, body: object][] {
    return [
      [
        `/collections/${COLLECTION}`,
        { title: 'Bench', productIds: this.members.map(({ id }) => id), defaultSortOrder: 'price_asc' },
      ],
      [
        `/rules/${COLLECTION}`,
        { collection: COLLECTION, pins: this.pins, groups: GROUPS.map(([text]) => text) },
      ],
    ];
  }

  /** The order under the rule, worked out the obvious way. */
  expectedOrder(members = this.members, price = priceOf): number[] {
    const pins = this.pins.filter(({ productId }) => members.some(({ id }) => id === productId));
    const groupOf = (product: Product) => [...GROUPS.map(([, holds]) => holds(product)), true].indexOf(true);
    const organic = members
      .filter(({ id }) => !pins.some(({ productId }) => productId === id))
      .map((product) => ({ id: product.id, group: groupOf(product), price: price(product) }))
      .sort((a, b) => a.group - b.group || a.price - b.price || a.id - b.id);
    const order = [
      ...pins.filter(({ position }) => !position).map(({ productId }) => productId),
      ...organic.map(({ id }) => id),
    ];
    for (const { productId, position } of pins) if (position) order.splice(position - 1, 0, productId);
    return order;
  }

  cheapest(count: number, exceptId: number): number[] {
    const others = this.members.filter(({ id }) => id !== exceptId);
    return others
      .sort((a, b) => priceOf(a) - priceOf(b) || a.id - b.id)
      .slice(0, count)
      .map(({ id }) => id);
  }

  expectedFacets(members = this.members): Record<string, Record<string, number>> {
    const valuesOf = (p: Product) => [
      [p.vendor],
      [p.product_type],
      p.tags,
      optionValuesOf(p, 'Color'),
      optionValuesOf(p, 'Size'),
    ];
    const facets = FACETS.map(() => ({}) as Record<string, number>);
    for (const product of members) {
      valuesOf(product).forEach((values, facet) =>
        values.forEach((value) => (facets[facet][value] = (facets[facet][value] ?? 0) + 1)),
      );
    }
    return Object.fromEntries(FACETS.map((code, index) => [code, facets[index]]));
  }
}

export function seededRandom(seed: number): () => number {
  let state = seed;
  return () => (state = (state * 48271) % 2147483647) / 2147483647;
}
