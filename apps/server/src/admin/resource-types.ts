import type { Kind } from '@planogram/configuration';
import { ATTRIBUTE } from './attributes/attribute.resource.js';
import { COLLECTION } from './collections/collection.resource.js';
import type { ResourceType } from './resources/resource-type.js';
import { RULE } from './rules/rule.resource.js';
import { SETTINGS } from './settings/settings.resource.js';
import { SORT_ORDER } from './sort-orders/sort-order.resource.js';
import { TOKEN } from './tokens/token.resource.js';

export const RESOURCE_TYPES: Readonly<Record<Kind, ResourceType>> = {
  settings: SETTINGS,
  attributes: ATTRIBUTE,
  collections: COLLECTION,
  'sort-orders': SORT_ORDER,
  rules: RULE,
  'storefront-tokens': TOKEN,
};
