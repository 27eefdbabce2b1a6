import { resourcesOf, type DemoResource } from './resource.js';

const SHOWN = { visible: true, filterable: true, sortable: false, searchable: false };

export function attributes(): DemoResource[] {
  return resourcesOf('attributes', {
    'metafields.custom.rating': { ...SHOWN, nickname: 'Rating', type: 'number', sortable: true },
    'metafields.custom.material': { ...SHOWN, nickname: 'Material', type: 'text', searchable: true },
    'metafields.custom.weight_grams': { ...SHOWN, nickname: 'Weight (g)', type: 'number', sortable: true },
    'metafields.custom.waterproof': { ...SHOWN, nickname: 'Waterproof', type: 'boolean' },
    'calculated.discount_percent': {
      nickname: 'Discount (%)',
      logic: 'max(map(variants, if(compare_at_price > price, round((1 - price / compare_at_price) * 100))))',
    },
    'calculated.margin': {
      nickname: 'Margin',
      logic: 'avg(map(filter(variants, cost != null), (price - cost) / price))',
    },
  });
}
