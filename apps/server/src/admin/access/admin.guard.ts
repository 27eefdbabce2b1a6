import {
  applyDecorators,
  Controller,
  createParamDecorator,
  Injectable,
  SetMetadata,
  UseGuards,
  type CanActivate,
  type ExecutionContext,
} from '@nestjs/common';
import { Reflector } from '@nestjs/core';
import { ApiOperation, ApiSecurity, ApiTags } from '@nestjs/swagger';
import type { FastifyRequest } from 'fastify';
import { ADMIN_SECURITY } from '../../http/openapi.js';
import { ADMIN_BASE } from '../../http/routes.js';
import { OWNER_ACTIONS, type Action } from './actions.js';
import { Authenticator } from './authenticator.js';
import type { Authority } from './authority.js';

const ACTION = Symbol('action');
const ANY_KEY = Symbol('any key');
const authorities = new WeakMap<FastifyRequest, Authority>();

@Injectable()
class AdminGuard implements CanActivate {
  constructor(
    private readonly authenticator: Authenticator,
    private readonly reflector: Reflector,
  ) {}

  async canActivate(context: ExecutionContext): Promise<boolean> {
    const request = context.switchToHttp().getRequest<FastifyRequest>();
    const caller = await this.authenticator.callerOf(request.headers.authorization);
    const action = this.reflector.get<Action | typeof ANY_KEY | undefined>(ACTION, context.getHandler());
    if (action === ANY_KEY) return true;
    if (!action) throw new Error(`${request.routeOptions.url} names no action, so nobody may call it.`);
    authorities.set(request, this.authenticator.authorityOf(caller, action));
    return true;
  }
}

/** A controller under the admin API's base, behind an admin key. Each of its routes names its action with `Does`. */
export function AdminController(path: string, tag = path): ClassDecorator {
  return applyDecorators(
    Controller(path ? `${ADMIN_BASE}/${path}` : ADMIN_BASE),
    UseGuards(AdminGuard),
    ApiSecurity(ADMIN_SECURITY),
    ApiTags(tag),
  );
}

/** Refuses a key that can never do the action. The route checks a key's constraints with its `Granted` authority. */
export function Does(action: Action, summary: string): MethodDecorator {
  return applyDecorators(
    SetMetadata(ACTION, action),
    ApiOperation({
      summary,
      description: OWNER_ACTIONS.includes(action) ? "Only the owner's key may." : `Needs \`${action}\`.`,
    }),
  );
}

export function AnyKeyMay(summary: string): MethodDecorator {
  return applyDecorators(
    SetMetadata(ACTION, ANY_KEY),
    ApiOperation({ summary, description: 'Any key may.' }),
  );
}

export const Granted = createParamDecorator((_: unknown, context: ExecutionContext) =>
  authorities.get(context.switchToHttp().getRequest<FastifyRequest>()),
);
