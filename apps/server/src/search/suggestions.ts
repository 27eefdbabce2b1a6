import { Int, ObjectType } from '@nestjs/graphql';
import { ApiPropertyOptional } from '@nestjs/swagger';
import { limitAnswer } from '../graphql/answer-limit.js';
import { Shown } from '../storefront/shown.decorator.js';
import { Optional } from '../validation/fields.js';
import { TEXT, wholeNumber } from '../validation/shapes.js';
import { IdentityDto } from '../identity/identity.dto.js';
import { PageMeta } from '../storefront/product-page.js';
import { ShownProduct } from '../storefront/shown-product.js';

export const SUGGESTED_PRODUCTS = 6;

export class SuggestionsDto extends IdentityDto {
  @Optional(TEXT, 'What has been typed. Without it, the most searched queries') readonly query?: string;
  @Optional(wholeNumber(0, 24), `How many products; ${SUGGESTED_PRODUCTS} by default`)
  readonly limit?: number;
  @Optional(TEXT, "A market's handle") readonly market?: string;
  @Optional(TEXT, 'ISO 3166-1 alpha-2') readonly country?: string;
}

@ObjectType()
export class MatchedQuery {
  @Shown(String) readonly query_text!: string;
  @Shown(Int) readonly num_searches!: number;
}

@ObjectType()
export class Suggestions {
  @Shown([MatchedQuery]) readonly matchedQueries!: readonly MatchedQuery[];
  @Shown([ShownProduct], { middleware: [limitAnswer] }) readonly products!: readonly Partial<ShownProduct>[];
  @Shown(String) readonly originalQuery!: string;
  @Shown(String) readonly normalizedQuery!: string;
  @ApiPropertyOptional({ type: PageMeta }) readonly _meta!: PageMeta;
}
