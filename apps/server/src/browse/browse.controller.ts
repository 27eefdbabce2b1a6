import { applyDecorators, Body, Get, HttpCode, Param, Post, Req, type Type } from '@nestjs/common';
import { ApiBody, ApiOkResponse, ApiOperation } from '@nestjs/swagger';
import { sortOrdersOf } from '@planogram/configuration';
import { ChangeFeed } from '@planogram/database';
import { Problem } from '@planogram/problems';
import type { FastifyRequest } from 'fastify';
import { IdentityService } from '../identity/identity.service.js';
import { Facets, ProductPage } from '../storefront/product-page.js';
import { StorefrontRequestDto } from '../storefront/storefront-request.dto.js';
import { StorefrontController } from '../storefront/storefront.guard.js';
import { readDto } from '../validation/read-dto.js';
import { BrowseService } from './browse.service.js';

function StorefrontPost(path: string, summary: string, answer: Type<object>): MethodDecorator {
  return applyDecorators(
    Post(path),
    HttpCode(200),
    ApiOperation({ summary }),
    ApiBody({ type: StorefrontRequestDto, required: false }),
    ApiOkResponse({ type: answer }),
  );
}

@StorefrontController()
export class BrowseController {
  constructor(
    private readonly identity: IdentityService,
    private readonly browser: BrowseService,
    private readonly feed: ChangeFeed,
  ) {}

  @StorefrontPost('browse/:collection', 'A page of a collection', ProductPage)
  browse(
    @Param('collection') collection: string,
    @Body() body: unknown,
    @Req() call: FastifyRequest,
  ): Promise<ProductPage> {
    return this.pageOf(collection, readRequest(body), call);
  }

  @StorefrontPost('browse', 'A page of the collection in `filter`', ProductPage)
  browseByFilter(@Body() body: unknown, @Req() call: FastifyRequest): Promise<ProductPage> {
    const request = readRequest(body);
    if (!request.filter)
      throw Problem.at('filter', 'is required here, as {"type": "collection", "value": "<handle>"}');
    return this.pageOf(request.filter.value, request, call);
  }

  @StorefrontPost(
    ':collection/facets',
    "A collection's facets alone; they are counted unless `retrieveFacetCount` is false",
    Facets,
  )
  async facets(
    @Param('collection') collection: string,
    @Body() body: unknown,
    @Req() call: FastifyRequest,
  ): Promise<Facets> {
    const request = { retrieveFacetCount: true, ...readRequest(body), pagination: { page: 1, limit: 0 } };
    const { facets, facetRanges, totalResults, attributionToken, _meta } = await this.pageOf(
      collection,
      request,
      call,
    );
    return { facets, facetRanges, totalResults, attributionToken, _meta };
  }

  @Get('sort-orders')
  @ApiOperation({ summary: 'The codes that `sort_order_code` takes' })
  sortOrders(): { sortOrders: { code: string; nickname: string }[] } {
    return {
      sortOrders: [...sortOrdersOf(this.feed.snapshot.configuration)].map(([code, { nickname }]) => ({
        code,
        nickname,
      })),
    };
  }

  private pageOf(
    collection: string,
    request: StorefrontRequestDto,
    call: FastifyRequest,
  ): Promise<ProductPage> {
    return this.identity.serve(
      call,
      request,
      async (shopper) => (await this.browser.browse(shopper, collection, request)).page,
    );
  }
}

function readRequest(body: unknown): StorefrontRequestDto {
  return readDto(StorefrontRequestDto, body ?? {}, 'ignore');
}
