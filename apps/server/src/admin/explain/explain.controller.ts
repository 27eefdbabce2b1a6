import { HttpCode, Post, Req } from '@nestjs/common';
import { ApiBody, ApiOperation } from '@nestjs/swagger';
import type { FastifyRequest } from 'fastify';
import { AdminBody } from '../../http/json-body.js';
import { readDto } from '../../validation/read-dto.js';
import { AdminController } from '../admin.guard.js';
import { ExplainDto } from './explain.dto.js';
import { ExplainService, type Explained } from './explain.service.js';

@AdminController('explain')
export class ExplainController {
  constructor(private readonly explainer: ExplainService) {}

  @Post()
  @HttpCode(200)
  @ApiOperation({ summary: 'A storefront response, and under `explain` why it is so' })
  @ApiBody({ type: ExplainDto })
  explain(@AdminBody() body: unknown, @Req() { id }: FastifyRequest): Promise<Explained> {
    return this.explainer.explain(readDto(ExplainDto, body, 'refuse'), id);
  }
}
