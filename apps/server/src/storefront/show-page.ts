import { ALWAYS, type Condition } from '@planogram/conditions';
import type { ListPage } from '@planogram/planner';
import { asList } from '@planogram/problems';
import type { Shopper } from '../identity/shopper.js';
import { matchVariant } from './match-variant.js';
import type { ProductPage, ShownBlock } from './product-page.js';
import { projectionOf } from './projection.js';
import { resultOf } from './show-product.js';
import type { StorefrontRequestDto } from './storefront-request.dto.js';

const UNSUPPORTED_FIELDS = ['discountEntitlements', 'discounts', 'preview_id', 'tuning'] as const;

const NO_OPTIONS = [] as const;

export interface PageContent extends ListPage {
  readonly filter: Condition;
  readonly appliedRules: readonly string[];
  /** Whether the request narrows what it would otherwise find. */
  readonly isFiltered?: boolean;
  /** Whether a search has nothing but pins that do not match its query. */
  readonly isOnlyPins?: boolean;
  /** Folded: a variant with this SKU is the matched one. */
  readonly sku?: string;
  readonly redirect?: string;
  readonly warnings?: readonly string[];
  readonly block?: ShownBlock;
  readonly isTraining?: boolean;
}

/** A response, with what it was made from. */
export interface Answered {
  readonly page: ProductPage;
  readonly content: PageContent;
  /** Of a search, as it is counted. */
  readonly query?: string;
}

export const NOTHING: PageContent = {
  shown: [],
  total: 0,
  facets: [],
  ranges: [],
  filter: ALWAYS,
  appliedRules: [],
};

export function showPage(
  content: PageContent,
  request: StorefrontRequestDto,
  { requestId }: Shopper,
): Answered {
  const { page, limit } = request.pagination;
  const project = projectionOf(request.attributes);
  const ignored: string[] = UNSUPPORTED_FIELDS.filter((field) => asList(request[field]).length > 0);
  if (
    request.dynamicLinking?.products?.some((link) => typeof link === 'object' && link.position !== undefined)
  )
    ignored.push("A link's position");
  const shown = {
    results: content.shown.map((listed) =>
      project(resultOf(listed, matchVariant(listed, content, request.defaultSelectedOptions ?? NO_OPTIONS))),
    ),
    totalResults: content.total,
    page,
    totalPages: limit && Math.ceil(content.total / limit),
    resultsPerPage: limit,
    facets: Object.fromEntries(
      content.facets.map(({ code, values }) => [
        code,
        Object.fromEntries(values.map(({ value, count }) => [value, count])),
      ]),
    ),
    facetRanges: Object.fromEntries(content.ranges.map(({ code, ...range }) => [code, range])),
    attributionToken: requestId,
    _meta: {
      appliedRules: content.appliedRules,
      redirect: content.redirect === undefined ? undefined : { url: content.redirect },
      warnings: [
        ...ignored.map((field) => `${field} is not supported, and was ignored.`),
        ...(content.warnings ?? []),
      ],
    },
    block: content.block,
    _training: content.isTraining || undefined,
  };
  return { page: shown, content };
}
