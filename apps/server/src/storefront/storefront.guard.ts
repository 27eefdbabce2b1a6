import {
  applyDecorators,
  Controller,
  Injectable,
  UseGuards,
  type CanActivate,
  type ExecutionContext,
} from '@nestjs/common';
import { ApiSecurity, ApiTags } from '@nestjs/swagger';
import type { FastifyRequest } from 'fastify';
import { STOREFRONT_SECURITY } from '../http/openapi.js';
import { STOREFRONT_BASE } from '../http/routes.js';
import { IdentityService } from '../identity/identity.service.js';

@Injectable()
class StorefrontGuard implements CanActivate {
  constructor(private readonly identity: IdentityService) {}

  canActivate(context: ExecutionContext): boolean {
    return Boolean(this.identity.authenticate(context.switchToHttp().getRequest<FastifyRequest>()));
  }
}

/** A controller under the storefront API's base, behind a storefront token. */
export function StorefrontController(): ClassDecorator {
  return applyDecorators(
    Controller(STOREFRONT_BASE),
    UseGuards(StorefrontGuard),
    ApiSecurity(STOREFRONT_SECURITY),
    ApiTags('storefront'),
  );
}
