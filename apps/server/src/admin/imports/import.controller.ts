import { HttpCode, Post, Req } from '@nestjs/common';
import { ApiOkResponse } from '@nestjs/swagger';
import { ChangeFeed, StoreWriter } from '@planogram/database';
import type { FastifyRequest } from 'fastify';
import { ApiFileBody, fileOf } from '../../http/json-body.js';
import { AdminController, Does, Granted } from '../access/admin.guard.js';
import { Authority } from '../access/authority.js';
import { importProducts } from './import-products.js';
import { ImportReport } from './import-report.js';

@AdminController('imports')
export class ImportController {
  constructor(
    private readonly writer: StoreWriter,
    private readonly feed: ChangeFeed,
  ) {}

  @Post('products')
  @HttpCode(200)
  @Does(
    'products:write',
    'Load a Shopify product CSV, products.json or bulk JSONL file; the format is detected',
  )
  @ApiFileBody()
  @ApiOkResponse({ type: ImportReport })
  products(@Req() request: FastifyRequest, @Granted() authority: Authority): Promise<ImportReport> {
    return importProducts(fileOf(request), {
      writer: this.writer,
      feed: this.feed,
      actor: authority.actor,
      limits: authority,
    });
  }
}
