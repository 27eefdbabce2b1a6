import { readLogic } from '@planogram/logic';
import { Faults } from '@planogram/problems';
import type { AttributeType } from '@planogram/catalog';
import type { AttributeBody } from '../resources.js';

function define(name: string, nickname: string, type: AttributeType, text: string): [string, AttributeBody] {
  return [
    `calculated.${name}`,
    { found: { nickname, type }, formula: { written: text, logic: readLogic(text, new Faults()), type } },
  ];
}

export const BUILT_IN_FORMULAS: ReadonlyMap<string, AttributeBody> = new Map([
  define('sku_coverage', 'Share of variants available', 'number', 'avg(map(variants, available))'),
  define('days_available', 'Days available', 'number', 'daysSince(published_at ?? created_at)'),
  define('has_image', 'Has an image', 'boolean', 'featured_media != null'),
  define(
    'newest_variant_age',
    'Age of the newest variant',
    'number',
    'daysSince(max(map(variants, parseDate(created_at))))',
  ),
  define('has_price_range', 'Has a price range', 'boolean', 'price_range.from !== price_range.to'),
]);
