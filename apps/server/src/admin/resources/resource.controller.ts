import { Delete, Get, Headers, HttpCode, Param, Put, Query, Res, type Type } from '@nestjs/common';
import {
  ApiBody,
  ApiOkResponse,
  ApiOperation,
  ApiProperty,
  ApiPropertyOptional,
  ApiQuery,
} from '@nestjs/swagger';
import type { FastifyReply } from 'fastify';
import { AdminBody } from '../../http/json-body.js';
import { readDto } from '../../validation/read-dto.js';
import { AdminController } from '../admin.guard.js';
import { ApiPagedResponse, PagingDto, type Paged } from '../paging.js';
import { ApiPreconditions, withEtag, type Preconditions } from './preconditions.js';
import type { ResourceType } from './resource-type.js';
import { ResourceService, type Presented } from './resource.service.js';

/** The four routes of one kind of resource. */
export function controllerFor(type: ResourceType): Type<object> {
  const { kind, noun, key, dto } = type;
  const answer = answerOf(type);

  @AdminController(kind)
  class ResourceController {
    constructor(private readonly resources: ResourceService) {}

    @Get()
    @ApiOperation({ summary: `List every ${noun}` })
    @ApiQuery({ type: PagingDto })
    @ApiPagedResponse(answer)
    list(@Query() query: unknown): Promise<Paged<Presented>> {
      return this.resources.list(type, readDto(PagingDto, query, 'refuse'));
    }

    @Get(`:${key}`)
    @ApiOperation({ summary: `Read one ${noun}` })
    @ApiOkResponse({ type: answer })
    async get(@Param(key) id: string, @Res({ passthrough: true }) reply: FastifyReply): Promise<Presented> {
      return withEtag(reply, await this.resources.get(type, id));
    }

    @Put(`:${key}`)
    @ApiOperation({ summary: `Create or replace one ${noun}` })
    @ApiPreconditions()
    @ApiBody({ type: dto })
    @ApiOkResponse({ type: answer })
    async put(
      @Param(key) id: string,
      @AdminBody() body: unknown,
      @Headers() headers: Preconditions,
      @Res({ passthrough: true }) reply: FastifyReply,
    ): Promise<Presented> {
      return withEtag(reply, await this.resources.put(type, id, body, headers));
    }

    @Delete(`:${key}`)
    @HttpCode(204)
    @ApiOperation({ summary: `Delete one ${noun}` })
    @ApiPreconditions()
    delete(@Param(key) id: string, @Headers() headers: Preconditions): Promise<void> {
      return this.resources.delete(type, id, headers);
    }
  }
  return named(ResourceController, dto.name.replace(/Dto$/, 'Controller'));
}

/** Describes a resource as it is answered, for the OpenAPI document. */
export function answerOf({ dto, key, readOnly = {} }: ResourceType): Type<object> {
  class Answer extends dto {
    @ApiProperty({ description: 'Also the ETag' }) readonly revision!: number;
    @ApiPropertyOptional({ type: [String], description: 'In the answer to a PUT' })
    readonly warnings?: string[];
  }
  if (key) ApiProperty({ type: String })(Answer.prototype, key);
  for (const [name, { schema }] of Object.entries(readOnly))
    ApiPropertyOptional(schema)(Answer.prototype, name);
  return named(Answer, dto.name.replace(/Dto$/, ''));
}

// The OpenAPI document names schemas and operations after their classes.
function named(type: Type<object>, value: string): Type<object> {
  return Object.defineProperty(type, 'name', { value });
}
