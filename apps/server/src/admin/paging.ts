import type { Type } from '@nestjs/common';
import { ApiOkResponse, getSchemaPath } from '@nestjs/swagger';
import { Optional } from '../validation/fields.js';
import { wholeNumber } from '../validation/shapes.js';
import type { Authority } from './access/authority.js';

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

interface Source<Item> {
  readonly read: (offset: number, limit: number) => Promise<Item[]> | Item[];
  readonly count: () => Promise<number> | number;
}

const SCAN_SIZE = 1000;

/** A page of the items that the caller may read. A key with constraints has to be tried on every item. */
export async function pageOfAllowed<Item extends object>(
  source: Source<Item>,
  { page, limit }: PagingDto,
  authority: Authority,
): Promise<Paged<Item>> {
  const offset = (page - 1) * limit;
  let results: Item[] = [];
  let totalResults = 0;
  if (authority.isUnlimited)
    [results, totalResults] = [await source.read(offset, limit), await source.count()];
  for (let from = 0; !authority.isUnlimited; from += SCAN_SIZE) {
    const items = await source.read(from, SCAN_SIZE);
    for (const item of items)
      if (authority.allows(item) && totalResults++ >= offset && results.length < limit) results.push(item);
    if (items.length < SCAN_SIZE) break;
  }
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
