import { Controller, Get, Req } from '@nestjs/common';
import { ApiOkResponse, ApiOperation, ApiProperty, ApiSecurity, ApiTags } from '@nestjs/swagger';
import type { FastifyRequest } from 'fastify';
import { ADMIN_SECURITY } from '../../http/openapi.js';
import { ADMIN_BASE } from '../../http/routes.js';
import { StatementDto } from '../api-keys/api-key.dto.js';
import { ACTIONS } from './actions.js';
import { Authenticator } from './authenticator.js';
import { permissionOf } from './authority.js';

class Me {
  @ApiProperty() readonly name!: string;
  @ApiProperty() readonly owner!: boolean;
  @ApiProperty({ type: [StatementDto] }) readonly statements!: readonly object[];
  @ApiProperty({ type: [String], description: 'What it can do to at least some resources' })
  readonly actions!: readonly string[];
}

@Controller(`${ADMIN_BASE}/me`)
@ApiSecurity(ADMIN_SECURITY)
@ApiTags('me')
export class MeController {
  constructor(private readonly authenticator: Authenticator) {}

  @Get()
  @ApiOperation({ summary: "Describe the caller's key; any key may" })
  @ApiOkResponse({ type: Me })
  async me(@Req() request: FastifyRequest): Promise<Me> {
    const caller = await this.authenticator.callerOf(request.headers.authorization);
    const actions = ACTIONS.filter((action) => permissionOf(caller, action).isPossible);
    return {
      name: caller.keyName ?? 'owner',
      owner: caller.keyName === null,
      statements: caller.statements,
      actions,
    };
  }
}
