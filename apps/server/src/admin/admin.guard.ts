import { hash, timingSafeEqual } from 'node:crypto';
import {
  applyDecorators,
  Controller,
  Inject,
  Injectable,
  UseGuards,
  type CanActivate,
  type ExecutionContext,
} from '@nestjs/common';
import { ApiSecurity, ApiTags } from '@nestjs/swagger';
import { Problem } from '@planogram/problems';
import type { FastifyRequest } from 'fastify';
import { ADMIN_SECURITY } from '../http/openapi.js';
import { ADMIN_BASE } from '../http/routes.js';
import { OWNER_KEY } from '../runtime/runtime.module.js';

@Injectable()
export class AdminGuard implements CanActivate {
  constructor(@Inject(OWNER_KEY) private readonly ownerKey: string) {}

  canActivate(context: ExecutionContext): boolean {
    const { authorization = '' } = context.switchToHttp().getRequest<FastifyRequest>().headers;
    const key = /^Bearer +(.+)$/i.exec(authorization)?.[1] ?? '';
    if (timingSafeEqual(hash('sha256', key, 'buffer'), hash('sha256', this.ownerKey, 'buffer'))) return true;
    throw new Problem('unauthorized', 'Send a valid admin key as "Authorization: Bearer <key>".');
  }
}

/** A controller under the admin API's base, behind the admin key. */
export function AdminController(path: string): ClassDecorator {
  return applyDecorators(
    Controller(`${ADMIN_BASE}/${path}`),
    UseGuards(AdminGuard),
    ApiSecurity(ADMIN_SECURITY),
    ApiTags(path),
  );
}
