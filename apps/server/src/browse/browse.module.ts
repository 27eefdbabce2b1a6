import { Module } from '@nestjs/common';
import { IdentityModule } from '../identity/identity.module.js';
import { BrowseController } from './browse.controller.js';
import { BrowseResolver } from './browse.resolver.js';
import { BrowseService } from './browse.service.js';

@Module({
  imports: [IdentityModule],
  controllers: [BrowseController],
  providers: [BrowseService, BrowseResolver],
  exports: [BrowseService],
})
export class BrowseModule {}
