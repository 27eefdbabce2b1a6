import { Injectable } from '@nestjs/common';
import { fold, type ListingValues } from '@planogram/catalog';
import { combine, compare, type Condition } from '@planogram/conditions';
import { ALL_PRODUCTS, attributesOf, rulesForCollection, type Collection } from '@planogram/configuration';
import { ServedIndex } from '@planogram/indexing';
import {
  assemblePage,
  chooseRule,
  defaultSortOf,
  planPage,
  sortCodeFor,
  type Mention,
  type Pin,
  type PlannedPage,
  type RuleChoice,
  type Sort,
} from '@planogram/planner';
import { Problem } from '@planogram/problems';
import type { Shopper } from '../identity/shopper.js';
import type { ProductPage } from '../storefront/product-page.js';
import { readWishes } from '../storefront/read-wishes.js';
import { servedKeysOf } from '../storefront/served-sort.js';
import { NOTHING, showPage, type PageContent } from '../storefront/show-page.js';
import type { StorefrontRequestDto } from '../storefront/storefront-request.dto.js';

export interface Browsed {
  readonly page: ProductPage;
  readonly content: PageContent;
  /** How the page came about; absent if nothing exists for the shopper. */
  readonly trace?: {
    readonly sortCode: string;
    readonly choice: RuleChoice;
    readonly planned: PlannedPage;
    readonly shown: readonly ListingValues[];
  };
}

@Injectable()
export class BrowseService {
  constructor(private readonly index: ServedIndex) {}

  async browse(shopper: Shopper, handle: string, request: StorefrontRequestDto): Promise<Browsed> {
    const { snapshot, scope, context, requestId } = shopper;
    if (!shopper.seesAnything) return { content: NOTHING, page: showPage(NOTHING, request, requestId) };
    const collection = findCollection(handle, shopper);
    const index = this.index.at(snapshot);
    const { filter, constraint, facets } = await readWishes(request, shopper, index);
    const sortCode = sortCodeFor(collection, request.sort_order_code || undefined);
    const isForSort = (codes: readonly string[] = [defaultSortOf(collection)]): boolean =>
      codes.some((code) => sortCodeFor(collection, code) === sortCode);
    const choice = chooseRule(
      rulesForCollection(collection.handle, snapshot.configuration),
      isForSort,
      context,
    );
    const { page, limit } = request.pagination;
    const planned = planPage({
      scope,
      context,
      collection: collection.handle === ALL_PRODUCTS ? null : collection.handle,
      constraint: combine('and', [constraint, ...narrowing(request.filter?.value, collection, shopper)]),
      filter,
      excludedIds: request.excludeProductIds ?? [],
      sort: await this.sortOf(sortCode, collection, shopper),
      page: { offset: (page - 1) * limit, limit },
      facets,
      choice,
      mentions: await findMentions(
        request.dynamicLinking?.products ?? [],
        choice.applied?.pins ?? [],
        shopper,
      ),
    });
    const { entries, ...assembled } = assemblePage(planned, await index.search(planned.plan));
    const found = await shopper.find(entries.filter((entry) => typeof entry === 'number'));
    // A product that was removed a moment ago may still be in the index, but has no listing.
    const shown = entries.flatMap((entry) =>
      typeof entry === 'number' ? (found.shift() ?? []) : entry.listed,
    );
    const content = {
      ...assembled,
      shown,
      filter: planned.plan.filter,
      appliedRules: choice.applied ? [choice.applied.id] : [],
    };
    return {
      content,
      page: showPage(content, request, requestId),
      trace: { sortCode, choice, planned, shown },
    };
  }

  private async sortOf(code: string, { handle }: Collection, { snapshot }: Shopper): Promise<Sort> {
    if (code === 'manual') return { kind: 'manual', collection: handle };
    return { kind: 'keys', keys: await servedKeysOf(code, snapshot, this.index) };
  }
}

/** One that the shopper may not see fails exactly as one that does not exist. */
function findCollection(handleOrId: string, shopper: Shopper): Collection {
  const collection = shopper.findCollection(handleOrId);
  if (!collection) throw new Problem('not_found', 'There is no such collection.');
  return collection;
}

/** A request's `filter` may name a second collection, which its products must be in too. */
function narrowing(handleOrId: string | undefined, browsed: Collection, shopper: Shopper): Condition[] {
  const { handle } = handleOrId === undefined ? browsed : findCollection(handleOrId, shopper);
  if (handle === browsed.handle || handle === ALL_PRODUCTS) return [];
  return [
    compare(attributesOf(shopper.snapshot.configuration).get('collections'), {
      kind: 'oneOf',
      values: [fold(handle)],
    }),
  ];
}

async function findMentions(
  links: readonly string[],
  pins: readonly Pin[],
  shopper: Shopper,
): Promise<Mention[]> {
  const references = [...links, ...pins.map(({ productId }) => productId)];
  const listings = await shopper.find(references);
  return references.map((reference, index) => ({
    reference,
    listed: listings[index],
    pin: pins[index - links.length],
  }));
}
