import { HttpCode, Post, Req } from '@nestjs/common';
import { ApiBody, ApiConsumes, ApiOkResponse, ApiOperation } from '@nestjs/swagger';
import { ChangeFeed, StoreWriter } from '@planogram/database';
import type { FastifyRequest } from 'fastify';
import { fileOf } from '../../http/json-body.js';
import { AdminController } from '../admin.guard.js';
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
  @ApiOperation({
    summary: 'Load a Shopify product CSV, products.json or bulk JSONL file; the format is detected',
  })
  @ApiConsumes('application/octet-stream')
  @ApiBody({ schema: { type: 'string', format: 'binary' } })
  @ApiOkResponse({ type: ImportReport })
  products(@Req() request: FastifyRequest): Promise<ImportReport> {
    return importProducts(fileOf(request), this.writer, this.feed);
  }
}
