import type { Condition } from '@planogram/conditions';
import { entryOf, Problem, quote } from '@planogram/problems';
import type { SettledBlock } from './apply-block-rule.js';
import { MAX_BLOCK_RUNS, type AnchorType, type Block, type Fallback, type Strategy } from './block.js';

/** A block's own list, as it is asked for. */
export interface ListRequest {
  readonly anchor: AnchorType;
  readonly strategy: Strategy;
  readonly filters: readonly Condition[];
  readonly hideOutOfStock: boolean;
  /** Nothing past so many products can change the outcome. */
  readonly limit: number;
}

/** What a chain needs from outside. */
export interface ChainPort {
  blockOf(id: string): Block | undefined;
  /** Applies the block's first rule that matches the request. */
  settle(block: Block): SettledBlock;
  /** The first products of the strategy that the shopper may see and that pass every filter. */
  fetch(request: ListRequest): Promise<readonly number[]>;
}

interface ChainProduct {
  readonly id: number;
  /** The block whose own list it came from. */
  readonly blockId: string;
}

export const FALLBACK_OUTCOMES = [
  'replaced',
  'filled',
  'too_few',
  'draft',
  'on_path',
  'not_needed',
  'hidden',
] as const;

/** What became of one fallback, for `explain`. */
export interface FallbackStep extends Fallback {
  readonly outcome: (typeof FALLBACK_OUTCOMES)[number];
  /** The length of the caller's list afterwards. */
  readonly countAfter: number;
  readonly run?: BlockRun;
}

/** The products that a block gave, and how it came by them. */
export interface BlockRun extends SettledBlock {
  readonly blockId: string;
  readonly ownCount: number;
  readonly fallbacks: readonly FallbackStep[];
  readonly products: readonly ChainProduct[];
}

/** What a block passes on to its fallbacks, and they to theirs. */
interface Inherited {
  readonly hideOutOfStock: boolean;
  readonly filters: readonly Condition[];
}

const NOTHING_INHERITED: Inherited = { hideOutOfStock: false, filters: [] };

/** Runs a block and its fallbacks, for one request. */
export class Chain {
  private readonly lists = new Map<string, Promise<readonly number[]>>();
  private runs = 0;

  constructor(private readonly port: ChainPort) {}

  async run(block: Block, path: readonly string[] = [], inherited = NOTHING_INHERITED): Promise<BlockRun> {
    if (++this.runs > MAX_BLOCK_RUNS) {
      throw new Problem(
        'invalid',
        `One request runs at most ${MAX_BLOCK_RUNS} blocks; shorten the fallbacks of ${quote(path[0])}.`,
      );
    }
    const own = this.port.settle(block);
    const safeguards = {
      ...own.safeguards,
      hideOutOfStock: inherited.hideOutOfStock || own.safeguards.hideOutOfStock,
    };
    const { minProducts, maxProducts, hideOutOfStock } = safeguards;
    const settled = { ...own, safeguards, filters: [...inherited.filters, ...own.filters] };
    const passedOn = { hideOutOfStock, filters: [...inherited.filters, ...own.sharedFilters] };
    const ownIds = settled.hidden ? [] : await this.fetchOnce(block, settled);

    let list: readonly ChainProduct[] = ownIds.map((id) => ({ id, blockId: block.id }));
    const onPath = [...path, block.id];
    const follow = async ({ blockId, mode }: Fallback): Promise<Pick<FallbackStep, 'outcome' | 'run'>> => {
      if (!own.triesFallbacks) return { outcome: 'hidden' };
      if (list.length >= minProducts) return { outcome: 'not_needed' };
      const fallback = this.port.blockOf(blockId);
      if (onPath.includes(blockId)) return { outcome: 'on_path' };
      if (!fallback?.active) return { outcome: 'draft' };
      const run = await this.run(fallback, onPath, passedOn);
      if (mode === 'replace' && run.products.length < minProducts) return { outcome: 'too_few', run };
      list = mode === 'replace' ? run.products : appended(list, run.products);
      return { outcome: mode === 'replace' ? 'replaced' : 'filled', run };
    };
    const fallbacks: FallbackStep[] = [];
    for (const fallback of block.fallbacks)
      fallbacks.push({ ...fallback, ...(await follow(fallback)), countAfter: list.length });
    return {
      blockId: block.id,
      ...settled,
      ownCount: ownIds.length,
      fallbacks,
      products: list.slice(0, maxProducts),
    };
  }

  /** Several paths can lead to one block, and several blocks can ask for one list. */
  private fetchOnce(
    { anchor }: Block,
    { strategy, filters, safeguards }: SettledBlock,
  ): Promise<readonly number[]> {
    const { hideOutOfStock, minProducts, maxProducts } = safeguards;
    const request = { anchor, strategy, filters, hideOutOfStock, limit: Math.max(minProducts, maxProducts) };
    return entryOf(this.lists, JSON.stringify(request), () => this.port.fetch(request));
  }
}

function appended(list: readonly ChainProduct[], more: readonly ChainProduct[]): ChainProduct[] {
  const had = new Set(list.map(({ id }) => id));
  return [...list, ...more.filter(({ id }) => !had.has(id))];
}

/** How many blocks a request runs if every list is empty, counted only until it passes the limit. */
export function mostRunsFrom(
  id: string,
  fallbacksOf: (id: string) => readonly Fallback[] | undefined,
): number {
  let runs = 0;
  const visit = (path: readonly string[], blockId: string): void => {
    const fallbacks = fallbacksOf(blockId);
    if (!fallbacks || path.includes(blockId) || ++runs > MAX_BLOCK_RUNS) return;
    for (const fallback of fallbacks) visit([...path, blockId], fallback.blockId);
  };
  visit([], id);
  return runs;
}
