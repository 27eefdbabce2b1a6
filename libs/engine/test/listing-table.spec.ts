import { defineAttribute } from '@planogram/catalog';
import { ALWAYS, compare } from '@planogram/conditions';
import { planOf, type Plan } from '@planogram/planner';
import { literalQuery } from '@planogram/text';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { ListingTable } from '../src/embedded/listing-table.js';
import { searchSlice } from '../src/embedded/search-slice.js';

const [PRICE, VENDOR, SALES, SIZE] = ['price', 'vendor', 'order_count', 'options.size'].map((code) =>
  defineAttribute(code),
);
const BASE = { key: 'base' };
const SCOPES: any[] = [{ key: 'retail' }, { key: 'buyer', base: BASE }];

const traits = {
  price: fc.nat(5000),
  vendor: fc.constantFrom('Acme', 'ACME', 'Zed', undefined),
  sales: fc.nat(3),
  sizes: fc.array(fc.constantFrom('S', 'M', 'L'), { minLength: 1, maxLength: 2 }),
  title: fc.constantFrom('red tent', 'blue tent', 'red boot'),
  rank: fc.constantFrom(undefined, null, 1, 2, 3),
  buyer: fc.constantFrom('same', 'cheaper', 'hidden'),
  isDeleted: fc.constantFrom(false, false, true),
};
const PLAIN = { price: 1, vendor: 'Acme', sales: 0, sizes: ['S'], title: 'red tent', rank: 1, buyer: 'same' };

function listingsOf(productId: number, product: any) {
  const { price, vendor, sales, sizes, title, rank, buyer, isDeleted } = product;
  const fieldOf = (attribute: object, ...values: unknown[]) => ({ attribute, values });
  const shared = [
    fieldOf(SALES, sales),
    fieldOf(SIZE, ...sizes),
    ...(vendor ? [fieldOf(VENDOR, vendor)] : []),
  ];
  const listing = (scopes: object[], except: object[], paid: number): any => ({
    scopes,
    except,
    variantCount: sizes.length,
    fields: [fieldOf(PRICE, paid), ...shared],
    text: { title, labels: '', details: '', description: '' },
    collections: new Map(rank === undefined ? [] : [['shelf', rank]]),
  });
  const documents = [
    listing([SCOPES[0], BASE], buyer === 'same' ? [] : [SCOPES[1]], price),
    ...(buyer === 'cheaper' ? [listing([SCOPES[1]], [], price / 2)] : []),
  ];
  return { productId, documents: isDeleted ? [] : documents };
}

const whole: Partial<Plan> = {
  window: { offset: 0, limit: 10 },
  counts: [VENDOR, SIZE, SALES].map((attribute) => ({ attribute, filter: ALWAYS })),
  ranges: [{ attribute: PRICE, filter: ALWAYS }],
};
const ASKED: Partial<Plan>[] = [
  { sort: { kind: 'keys', keys: [{ attribute: PRICE, direction: 'asc' }] } },
  { collection: 'shelf', sort: { kind: 'manual', collection: 'shelf' } },
  { filter: compare(SIZE, { kind: 'oneOf', values: ['m'] }) },
  { text: literalQuery('red') },
];
const PLANS = SCOPES.flatMap((scope) =>
  ASKED.map((asked) =>
    planOf({ scope, collection: null, excludedIds: [], constraints: [] }, { ...whole, ...asked }),
  ),
);

const answersOf = (table: ListingTable) =>
  PLANS.map((plan) => {
    const found = table.scan(plan, (slice) => searchSlice(slice, plan));
    return {
      ...found,
      counts: found.counts.map((counts) => counts.map((each) => JSON.stringify(each)).sort()),
    };
  });

it('answers after each change as a table that was built anew', () => {
  const edit = fc.oneof(...Object.entries(traits).map(([name, value]) => fc.record({ [name]: value })));
  fc.assert(
    fc.property(
      fc.array(fc.tuple(fc.integer({ min: 1, max: 4 }), edit), { minLength: 80, maxLength: 80 }),
      (edits) => {
        const table = new ListingTable();
        const products = new Map<number, any>();
        for (const [productId, change] of edits) {
          const isPatch = 'sales' in change && products.has(productId);
          products.set(productId, { ...PLAIN, ...products.get(productId), ...change });
          if (isPatch) table.patch({ productId, numbers: new Map([[SALES, change.sales as number]]) });
          else table.replace(listingsOf(productId, products.get(productId)));
          const fresh = new ListingTable();
          for (const [id, product] of products) fresh.replace(listingsOf(id, product));
          expect(answersOf(table)).toEqual(answersOf(fresh));
          fresh.tags.dispose();
        }
      },
    ),
    { seed: 1, numRuns: 8 },
  );
});

it('keeps a slice, and the columns that a change leaves alone', () => {
  const table = new ListingTable();
  const read = () => table.scan(PLANS[0], (slice) => [slice, slice.fieldOf(VENDOR), slice.fieldOf(PRICE)]);
  table.replace(listingsOf(1, PLAIN));
  const before = read();
  table.replace(listingsOf(1, { ...PLAIN, price: 2 }));
  expect(read().map((part, index) => part === before[index])).toEqual([true, true, false]);
});

it('answers right when changes in place move a column to a new pool', () => {
  const table = new ListingTable();
  table.replace(listingsOf(1, PLAIN));
  for (let price = 2; price < 1500; price++) {
    table.replace(listingsOf(2, { ...PLAIN, price }));
    expect(table.scan(PLANS[0], (slice) => searchSlice(slice, PLANS[0])).ranges).toEqual([
      { min: 1, max: price },
    ]);
  }
  expect(table.values.moves).toBeGreaterThan(0);
});
