import type { ListingValues } from '@planogram/catalog';
import { ALWAYS, type Condition } from '@planogram/conditions';
import type { AssembledPage } from '@planogram/planner';
import { asList } from '@planogram/problems';
import { matchVariant } from './match-variant.js';
import type { ProductPage } from './product-page.js';
import { projectionOf } from './projection.js';
import { showProduct } from './show-product.js';
import type { StorefrontRequestDto } from './storefront-request.dto.js';

const UNSUPPORTED_FIELDS = ['discountEntitlements', 'discounts'] as const;

export interface PageContent extends Omit<AssembledPage, 'entries'> {
  readonly shown: readonly ListingValues[];
  readonly filter: Condition;
  readonly appliedRules: readonly string[];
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
  requestId: string,
): ProductPage {
  const { page, limit } = request.pagination;
  const project = projectionOf(request.attributes);
  const ignored = UNSUPPORTED_FIELDS.filter((field) => asList(request[field]).length > 0);
  return {
    results: content.shown.map((listed) => {
      const product = showProduct(listed);
      const variant = matchVariant(listed, content.filter, request.defaultSelectedOptions ?? []);
      return project({ ...product, first_or_matched_variant: product.variants[variant] });
    }),
    totalResults: content.total,
    page,
    totalPages: Math.ceil(content.total / limit),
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
      warnings: ignored.map((field) => `${field} is not supported, and was ignored.`),
    },
  };
}
