import { currencyOf, type Currency, type Product } from '@planogram/catalog';
import type { Configuration, MarketBody } from '@planogram/configuration';
import type { StoreWrite } from '@planogram/database';
import { marketKeyOf, type MarketPrice, type MarketTerms } from '@planogram/importers';
import { counted, entryOf, Problem, quote } from '@planogram/problems';
import { saveResource } from '../resources/save-resource.js';
import { MARKET } from '../trade/market.resource.js';
import type { ImportReport } from './import-report.js';

interface Changes {
  /** By variant id. */
  readonly prices: Map<number, MarketPrice>;
  readonly included: Map<number, boolean>;
}

interface Market {
  readonly handle: string;
  readonly currency: Currency;
}

/** Gathers a file's market columns, and writes each market once. A file names no currency, so the market must exist. */
export class MarketColumns {
  private readonly markets: ReadonlyMap<string, Market>;
  private readonly changes = new Map<string, Changes>();
  private readonly passedOver = new Set<string>();

  constructor(
    configuration: Configuration,
    private readonly isAllowed: boolean,
    private readonly report: ImportReport,
  ) {
    this.markets = new Map(
      configuration
        .sorted('markets')
        .map(({ id, body }) => [marketKeyOf(id), { handle: id, currency: currencyOf(body.currency) }]),
    );
  }

  get hasAny(): boolean {
    return this.changes.size > 0;
  }

  /** Undefined if the market's columns are not to be read. */
  currencyOf(name: string): Currency | undefined {
    return this.marketOf(name)?.currency;
  }

  note(product: Product, markets: readonly MarketTerms[], line: number): void {
    for (const { name, isIncluded, prices, isUnread } of markets) {
      if (isUnread) this.passOver(name, line);
      const handle = this.marketOf(name)?.handle;
      if (handle === undefined) continue;
      const changes = entryOf(this.changes, handle, () => ({ prices: new Map(), included: new Map() }));
      if (isIncluded !== undefined) changes.included.set(product.id, isIncluded);
      prices.forEach((price, index) => changes.prices.set(product.variants[index]?.id as number, price));
    }
  }

  async save(write: StoreWrite): Promise<void> {
    for (const [handle, changes] of this.changes) {
      const market = write.configuration.body('markets', handle);
      try {
        if (!market) continue;
        const later = merged(market, changes);
        await saveResource(write, MARKET, handle, later);
        this.reportRemovals(handle, market, later);
      } catch (error) {
        if (!(error instanceof Problem)) throw error;
        this.report.addProblem(1, `The market ${quote(handle)} was left as it was: ${error.message}`);
      }
    }
  }

  private reportRemovals(handle: string, before: MarketBody, after: MarketBody): void {
    const priced = new Set(after.prices?.map(({ variantId }) => variantId));
    const wasExcluded = new Set(before.excludedProductIds);
    const losses = {
      'fixed price': before.prices?.filter(({ variantId }) => !priced.has(variantId)).length,
      product: after.excludedProductIds?.filter((id) => !wasExcluded.has(id)).length,
    };
    for (const [noun, count] of Object.entries(losses))
      if (count) this.report.addRemoval(1, `The market ${quote(handle)} loses ${counted(count, noun)}`);
  }

  private marketOf(name: string): Market | undefined {
    return this.isAllowed ? this.markets.get(marketKeyOf(name)) : undefined;
  }

  private passOver(name: string, line: number): void {
    if (this.passedOver.has(name)) return;
    this.passedOver.add(name);
    const remedy = this.isAllowed
      ? 'Create a market with that name as its handle, and import again'
      : 'They need a key with markets:write';
    this.report.addWarning(line, `The columns of the market ${quote(name)} were ignored. ${remedy}`);
  }
}

function merged(market: MarketBody, { prices, included }: Changes): MarketBody {
  const entries = new Map((market.prices ?? []).map((entry) => [entry.variantId, entry]));
  for (const [variantId, written] of prices) {
    // A column that the file lacks keeps what is stored, and a blank price takes the market's own away.
    const { price, compareAtPrice } = { ...entries.get(variantId), ...written };
    if (price) entries.set(variantId, { variantId, price, compareAtPrice });
    else entries.delete(variantId);
  }
  const states = new Map([
    ...(market.excludedProductIds ?? []).map((id) => [id, false] as const),
    ...included,
  ]);
  return {
    ...market,
    prices: [...entries.values()],
    excludedProductIds: [...states].flatMap(([id, isIncluded]) => (isIncluded ? [] : id)),
  };
}
