import { resourcesOf, type DemoResource } from './resource.js';

const SHOWN = { visible: true, filterable: true, sortable: false, searchable: false };

export function attributes(): DemoResource[] {
  return resourcesOf('attributes', {
    'metafields.custom.rating': { ...SHOWN, nickname: 'Rating', type: 'number', sortable: true },
    'metafields.custom.material': { ...SHOWN, nickname: 'Material', type: 'text', searchable: true },
    'metafields.custom.weight_grams': { ...SHOWN, nickname: 'Weight (g)', type: 'number', sortable: true },
    'metafields.custom.waterproof': { ...SHOWN, nickname: 'Waterproof', type: 'boolean' },
  });
}
