import { Problem } from '@planogram/problems';
import { expect, it } from 'vitest';
import { isDatabaseOutage } from '../src/database.js';

it('tells an outage by its code', () => {
  expect(isDatabaseOutage(Object.assign(new Error('It failed.'), { code: 'P1001' }))).toBe(true);
  expect(isDatabaseOutage(Object.assign(new Error('It failed.'), { code: 'P2002' }))).toBe(false);
});

it.each(['P1001', '08001', 'lock timeout'])('takes no refusal that quotes "%s" for an outage', (sent) => {
  expect(isDatabaseOutage(Problem.at('sku', `no variant has the SKU "${sent}"`))).toBe(false);
});
