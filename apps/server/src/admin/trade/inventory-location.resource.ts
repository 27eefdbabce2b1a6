import { locationIdOf } from '@planogram/catalog';
import type { ResourceType } from '../resources/resource-type.js';
import { InventoryLocationDto } from './location.dto.js';

export const INVENTORY_LOCATION: ResourceType<'inventory-locations', InventoryLocationDto> = {
  kind: 'inventory-locations',
  noun: 'inventory location',
  key: 'id',
  dto: InventoryLocationDto,
  canonicalId: locationIdOf,
  toBody: (dto) => ({ b2bOnly: false, ...dto }),
  affected: ({ before, after }) => ((before?.b2bOnly ?? false) === (after?.b2bOnly ?? false) ? {} : 'all'),
};
