import { isCurrencyCode, isTimeZone } from '@planogram/catalog';
import { Optional } from '../../validation/fields.js';
import { scalar } from '../../validation/shapes.js';

export const CURRENCY = scalar(
  'must be an ISO 4217 currency code such as "USD"',
  (value) => typeof value === 'string' && isCurrencyCode(value),
  { type: 'string', example: 'USD' },
  (value) => (typeof value === 'string' ? value.toUpperCase() : value),
);

const TIME_ZONE = scalar(
  'must be an IANA time zone such as "Europe/Paris"',
  (value) => typeof value === 'string' && isTimeZone(value),
  { type: 'string', example: 'UTC' },
);

export class SettingsDto {
  @Optional(CURRENCY, 'The currency of the prices on products; USD by default') readonly currency?: string;
  @Optional(TIME_ZONE, 'Where a date without a time lies; UTC by default') readonly timeZone?: string;
}
