import { Get, Headers, Put, Res } from '@nestjs/common';
import { ApiBody, ApiOkResponse, ApiOperation } from '@nestjs/swagger';
import { SETTINGS_ID } from '@planogram/configuration';
import type { FastifyReply } from 'fastify';
import { AdminBody } from '../../http/json-body.js';
import { AdminController } from '../admin.guard.js';
import { ApiPreconditions, withEtag, type Preconditions } from '../resources/preconditions.js';
import { answerOf } from '../resources/resource.controller.js';
import { ResourceService, type Presented } from '../resources/resource.service.js';
import { SETTINGS } from './settings.resource.js';

const Settings = answerOf(SETTINGS);

@AdminController('settings')
export class SettingsController {
  constructor(private readonly resources: ResourceService) {}

  @Get()
  @ApiOperation({ summary: "Read the store's settings" })
  @ApiOkResponse({ type: Settings })
  async get(@Res({ passthrough: true }) reply: FastifyReply): Promise<Presented> {
    return withEtag(reply, await this.resources.get(SETTINGS, SETTINGS_ID));
  }

  @Put()
  @ApiOperation({ summary: "Replace the store's settings" })
  @ApiPreconditions()
  @ApiBody({ type: SETTINGS.dto })
  @ApiOkResponse({ type: Settings })
  async put(
    @AdminBody() body: unknown,
    @Headers() headers: Preconditions,
    @Res({ passthrough: true }) reply: FastifyReply,
  ): Promise<Presented> {
    return withEtag(reply, await this.resources.put(SETTINGS, SETTINGS_ID, body, headers));
  }
}
