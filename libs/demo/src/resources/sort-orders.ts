import { resourcesOf, type DemoResource } from './resource.js';

export function sortOrders(): DemoResource[] {
  return resourcesOf('sort-orders', {
    top_rated: {
      nickname: 'Top rated',
      keys: [
        { attribute: 'metafields.custom.rating', direction: 'desc' },
        { attribute: 'price', direction: 'asc' },
      ],
    },
    biggest_discount: {
      nickname: 'Biggest discount',
      keys: [{ attribute: 'calculated.discount_percent', direction: 'desc' }],
    },
    lightest: {
      nickname: 'Lightest first',
      keys: [{ attribute: 'metafields.custom.weight_grams', direction: 'asc' }],
    },
  });
}
