import type { Product } from '@planogram/catalog';
import type { ExperimentBody } from '@planogram/configuration';
import type { DemoOptions } from '../options.js';
import { Random } from '../random.js';
import type { DemoResource } from '../resources/resource.js';
import { DAY } from '../time.js';
import { HISTORY_DAYS, type DemoVisit } from './generate-history.js';
import { Taste } from './taste.js';

const BROWSERS = 7000;
const STREAM = 20_000_000;
const SECOND = 1000;
/** Searches that lead nowhere. */
const FRUITLESS = [
  ...['kayak', 'surfboard', 'binoculars'].map((query) => ({ query, results: 0 })),
  { query: 'cycling gloves', results: 49, isPartial: true },
  { query: 'black', results: 400 },
];
/** By product type, a word for it that finds nothing. */
const OTHER_WORDS: Readonly<Record<string, string>> = { 'Rain Jackets': 'cagoule', Lanterns: 'headtorch' };
const BLOCKS = [
  'bought-together',
  'bought-together',
  'also-viewed',
  'similar',
  'complete-the-kit',
  'trending',
  'also-added',
];
const MOSTLY_FALLING_BACK = 'also-added';
/** About the least that the demo's orders can prove. */
const WINNERS_LEAD = 1.25;

type Act = readonly [type: 'product_impression' | 'product_click' | 'add_to_cart', productId: number];

/** One answer of the storefront, and what the shopper did with it. */
export interface DemoAnswer {
  readonly at: number;
  readonly sessionId: string;
  readonly surface: {
    readonly collection?: string;
    readonly blockId?: string;
    readonly fellBack?: boolean;
    readonly ruleIds?: readonly string[];
    readonly market?: string;
    readonly device: 'mobile' | 'tablet' | 'desktop';
    readonly audience: 'retail' | 'wholesale';
  };
  readonly search?: { readonly query: string; readonly results: number; readonly isPartial?: boolean };
  /** In the experiment. */
  readonly arm?: string;
  readonly acts: readonly Act[];
}

/** The made-up requests that fill the demo's reports. */
export interface DemoTraffic {
  readonly answers: readonly DemoAnswer[];
  /** One that has run, from one time to another. */
  readonly experiment: {
    readonly id: string;
    readonly body: Omit<ExperimentBody, 'status'>;
    readonly from: number;
    readonly to: number;
  };
}

/** The pages on which the history's sessions found their products, among more of shoppers who only looked. */
export function generateTraffic(
  products: readonly Product[],
  resources: readonly DemoResource[],
  visits: readonly DemoVisit[],
  { seed, now }: DemoOptions,
): DemoTraffic {
  const [random, taste] = [new Random(seed, STREAM), new Taste(products, seed)];
  const arms = [
    { id: 'current', share: 50 },
    { id: 'recommended', share: 50, sortOrder: 'recommended' },
  ];
  const experiment = {
    id: 'recommended-first',
    body: { title: 'Sort collections by Recommended', arms, search: false },
    from: now - (HISTORY_DAYS - 2) * DAY,
    to: now - 4 * DAY,
  };
  const browsers = Array.from({ length: BROWSERS }, (_, index): DemoVisit => {
    const { product, collection } = taste.wish(random);
    return {
      sessionId: `demo-visit-${index}`,
      at: now - random.integer(60 * SECOND, HISTORY_DAYS * DAY),
      collection,
      wanted: product,
      cart: [],
      spent: 0,
    };
  });

  // Each order goes to the arm that is behind its due. By chance, some demos would have no winner.
  let [lead, lookers] = [0, 0];
  const armOf = (at: number, spent: number): string | undefined => {
    if (at <= experiment.from || at >= experiment.to) return undefined;
    const isWinner = spent ? lead < 0 : lookers++ % 2 === 0;
    lead += isWinner ? spent : -WINNERS_LEAD * spent;
    return arms[Number(isWinner)]?.id;
  };

  const answersOf = ({ sessionId, at, collection, wanted, cart, spent }: DemoVisit): DemoAnswer[] => {
    const segment = {
      market: random.chance(0.25) ? 'europe' : undefined,
      device: random.pick(['mobile', 'mobile', 'mobile', 'desktop', 'desktop', 'tablet'] as const),
      audience: 'retail',
    } as const;
    const answer = (
      seconds: number,
      surface: Partial<DemoAnswer['surface']>,
      chosen?: Product,
    ): DemoAnswer => ({
      at: at + seconds * SECOND,
      sessionId,
      surface: { ...segment, ...surface },
      acts: chosen ? actsOn(chosen, cart.includes(chosen), taste, random) : [],
    });
    const failure = (query: string): DemoAnswer => ({ ...answer(5, {}), search: { query, results: 0 } });
    const [, ...companions] = cart;
    const blocks = (cart.length ? companions : random.chance(0.4) ? [wanted] : []).flatMap(
      (product, index) => {
        const blockId = random.pick(BLOCKS);
        const fellBack = random.chance(blockId === MOSTLY_FALLING_BACK ? 0.7 : 0.1);
        return random.chance(cart.length ? (fellBack ? 0.15 : 0.3) : 0.6)
          ? answer(30 + index, { blockId, fellBack }, product)
          : [];
      },
    );

    const ruleIds = resources.flatMap(({ kind, id }) => (kind === 'rules' && id === collection ? id : []));
    const isFoundThere = random.chance(cart.length ? 0.75 : 0.5);
    const landing = {
      ...answer(0, { collection, ruleIds }, isFoundThere ? wanted : undefined),
      arm: armOf(at, spent),
    };
    if (isFoundThere) return [landing, ...blocks];
    if (cart.length === 0 && random.chance(0.06))
      return [landing, { ...answer(5, {}), search: random.pick(FRUITLESS) }];
    const { product_type: type } = wanted;
    const searchRules = { 'Rain Jackets': ['rain-search'], Tents: ['tent-search'] }[type];
    const found = {
      ...answer(10, { ruleIds: searchRules }, wanted),
      search: { query: type.toLowerCase(), results: taste.countOf(type) },
    };
    const otherWord = random.chance(0.7) ? OTHER_WORDS[type] : undefined;
    return [landing, ...(otherWord ? [failure(otherWord)] : []), found, ...blocks];
  };

  return { answers: [...visits, ...browsers].flatMap(answersOf), experiment };
}

function actsOn(chosen: Product, isInCart: boolean, taste: Taste, random: Random): Act[] {
  const seen = new Set([chosen, ...Array.from({ length: 3 }, () => taste.rivalOf(chosen, random))]);
  return [
    ...[...seen].map(({ id }): Act => ['product_impression', id]),
    ...(isInCart || random.chance(0.3) ? [['product_click', chosen.id] as const] : []),
    ...(isInCart ? [['add_to_cart', chosen.id] as const] : []),
  ];
}
