import { Get, Headers, Put, Res } from '@nestjs/common';
import { ApiBody, ApiOkResponse } from '@nestjs/swagger';
import { SETTINGS_ID } from '@planogram/configuration';
import type { FastifyReply } from 'fastify';
import { AdminBody } from '../../http/json-body.js';
import { AdminController, Does, Granted } from '../access/admin.guard.js';
import { Authority } from '../access/authority.js';
import { ApiPreconditions, withEtag, type Preconditions } from '../resources/preconditions.js';
import { answerOf } from '../resources/resource.controller.js';
import type { Presented } from '../resources/present.js';
import { ResourceService } from '../resources/resource.service.js';
import { SETTINGS } from './settings.resource.js';

const Settings = answerOf(SETTINGS);

@AdminController('settings')
export class SettingsController {
  constructor(private readonly resources: ResourceService) {}

  @Get()
  @Does('settings:read', "Read the store's settings")
  @ApiOkResponse({ type: Settings })
  async get(
    @Granted() authority: Authority,
    @Res({ passthrough: true }) reply: FastifyReply,
  ): Promise<Presented> {
    return withEtag(reply, await this.resources.get(SETTINGS, SETTINGS_ID, authority));
  }

  @Put()
  @Does('settings:write', "Replace the store's settings")
  @ApiPreconditions()
  @ApiBody({ type: SETTINGS.dto })
  @ApiOkResponse({ type: Settings })
  async put(
    @AdminBody() body: unknown,
    @Granted() authority: Authority,
    @Headers() headers: Preconditions,
    @Res({ passthrough: true }) reply: FastifyReply,
  ): Promise<Presented> {
    return withEtag(reply, await this.resources.put(SETTINGS, SETTINGS_ID, body, headers, authority));
  }
}
