import { Module } from '@nestjs/common';
import { BrowseModule } from '../browse/browse.module.js';
import { IdentityModule } from '../identity/identity.module.js';
import { ExplainController } from './explain/explain.controller.js';
import { ExplainService } from './explain/explain.service.js';
import { ImportController } from './imports/import.controller.js';
import { IndexController } from './indexing/index.controller.js';
import { ProductController } from './products/product.controller.js';
import { ProductService } from './products/product.service.js';
import { RESOURCE_TYPES } from './resource-types.js';
import { controllerFor } from './resources/resource.controller.js';
import { ResourceService } from './resources/resource.service.js';
import { SettingsController } from './settings/settings.controller.js';
import { TokenRotationController } from './tokens/token-rotation.controller.js';

const { settings, ...typesWithIds } = RESOURCE_TYPES;

@Module({
  imports: [IdentityModule, BrowseModule],
  controllers: [
    ProductController,
    ImportController,
    ...Object.values(typesWithIds).map(controllerFor),
    TokenRotationController,
    SettingsController,
    IndexController,
    ExplainController,
  ],
  providers: [ResourceService, ProductService, ExplainService],
})
export class AdminModule {}
