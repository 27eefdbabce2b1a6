import { ALL_PRODUCTS, collectionsOf } from '@planogram/configuration';
import type { ResourceType } from '../resources/resource-type.js';
import { RuleDto } from './rule.dto.js';

export const RULE: ResourceType<'rules', RuleDto> = {
  kind: 'rules',
  noun: 'rule',
  key: 'id',
  dto: RuleDto,

  toBody({ collection = ALL_PRODUCTS, status = 'active', priority = 0, ...rest }, { configuration }) {
    return {
      collection: collectionsOf(configuration).find(collection)?.handle ?? collection,
      status,
      priority,
      ...rest,
    };
  },
};
