import type { Type } from '@nestjs/common';
import { ApiOkResponse, getSchemaPath } from '@nestjs/swagger';
import { Optional } from '../validation/fields.js';
import { wholeNumber } from '../validation/shapes.js';

export class PagingDto {
  @Optional(wholeNumber(1, 10 ** 9)) readonly page: number = 1;
  @Optional(wholeNumber(1, 250)) readonly limit: number = 50;
}

export interface Paged<Item> {
  readonly results: readonly Item[];
  readonly totalResults: number;
  readonly page: number;
  readonly totalPages: number;
}

export function offsetOf({ page, limit }: PagingDto): number {
  return (page - 1) * limit;
}

export function paged<Item>(
  results: readonly Item[],
  totalResults: number,
  { page, limit }: PagingDto,
): Paged<Item> {
  return { results, totalResults, page, totalPages: Math.ceil(totalResults / limit) };
}

export function ApiPagedResponse(item: Type<object>): MethodDecorator {
  const count = { type: 'integer' };
  const results = { type: 'array', items: { $ref: getSchemaPath(item) } };
  const properties = { results, totalResults: count, page: count, totalPages: count };
  return ApiOkResponse({
    description: 'One page',
    schema: { type: 'object', properties, required: Object.keys(properties) },
  });
}
