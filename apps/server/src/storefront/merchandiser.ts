import { Injectable } from '@nestjs/common';
import { ServedIndex } from '@planogram/indexing';
import {
  assemblePage,
  planPage,
  type Mention,
  type PageRequest,
  type PlannedPage,
  type RuleChoice,
} from '@planogram/planner';
import type { Shopper } from '../identity/shopper.js';
import type { Wishes } from './read-wishes.js';
import { showPage, type Answered } from './show-page.js';
import { windowOf, type StorefrontRequestDto } from './storefront-request.dto.js';

export interface PageTrace {
  readonly sortCode: string;
  readonly choice: RuleChoice;
  readonly planned: PlannedPage;
}

export interface Merchandised extends Answered {
  /** How the page came about; absent if nothing exists for the shopper. */
  readonly trace?: PageTrace;
}

/** Which products a page is of, in which order, and under which rule. */
export interface Subject extends Pick<PageRequest, 'collection' | 'text' | 'sort' | 'choice'> {
  readonly sortCode: string;
}

/** Plans a page with its links, pins and groups, asks the engine, and shows the result. */
@Injectable()
export class Merchandiser {
  constructor(private readonly index: ServedIndex) {}

  async page(
    { sortCode, ...subject }: Subject,
    wishes: Wishes,
    request: StorefrontRequestDto,
    shopper: Shopper,
  ): Promise<Merchandised> {
    const { snapshot, scope, context } = shopper;
    const { choice } = subject;
    const planned = planPage({
      ...subject,
      ...wishes,
      scope,
      context,
      excludedIds: request.excludeProductIds ?? [],
      page: windowOf(request),
      mentions: await this.findMentions(request, subject, shopper),
    });
    const searched = await this.index.at(snapshot).search(planned.plan);
    const { entries, ...assembled } = assemblePage(planned, searched);
    const placedIds = planned.featured.placed.map(({ listed }) => listed.listing.product.id);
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
      isFiltered: wishes.filter !== undefined || wishes.constraints.length > 0,
      isOnlyPins:
        searched.total === 0 &&
        placedIds.length > 0 &&
        (await this.matching(placedIds, subject.text, shopper)).length === 0,
      sku: subject.text?.sku,
      redirect: choice.applied?.redirect,
    };
    return { ...showPage(content, request, shopper), trace: { sortCode, choice, planned } };
  }

  /** The request's links, then the applied rule's pins. */
  private async findMentions(
    request: StorefrontRequestDto,
    { choice, text }: Pick<Subject, 'choice' | 'text'>,
    shopper: Shopper,
  ): Promise<Mention[]> {
    const links =
      request.dynamicLinking?.products?.map((link) =>
        typeof link === 'string' ? link : String(link.productId),
      ) ?? [];
    const pins = choice.applied?.pins ?? [];
    const references = [...links, ...pins.map(({ productId }) => productId)];
    const listings = await shopper.find(references);
    const among = listings.slice(0, links.length).flatMap((listed) => listed?.listing.product.id ?? []);
    const matched = await this.matching(among, text, shopper);
    return references.map((reference, index) => {
      const [listed, pin] = [listings[index], pins[index - links.length]];
      return {
        reference,
        listed,
        pin,
        missesQuery: listed && !pin && !matched.includes(listed.listing.product.id),
      };
    });
  }

  /** Those of some products that match a query. Without one, all do. */
  private async matching(
    among: number[],
    text: Subject['text'],
    { scope, snapshot }: Shopper,
  ): Promise<readonly number[]> {
    if (!text || among.length === 0) return among;
    return this.index
      .at(snapshot)
      .select({ scope, collection: null, excludedIds: [], constraints: [], among, text });
  }
}
