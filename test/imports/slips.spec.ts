import { describe, expect, it } from 'vitest';
import { useShop } from '../support/shop.js';
import { fileOf, problem } from './files.js';

describe('a slip that does not keep a product out', () => {
  const shop = useShop();
  const HEADER = 'Handle,Title,Option1 Name,Option1 Value,SKU,Price,Command,Published At';
  const warningsOf = async (...rows: string[]) => {
    const file = fileOf(HEADER, ...rows.map((row) => `${row},2026-01-01`));
    const { problems, warnings } = await shop.admin('POST', '/imports/products', file);
    expect(problems).toEqual([]);
    return warnings;
  };

  it('a blank title gets a warning whenever the handle takes its place', async () => {
    const warning = problem(2, 'The title is blank, so shoppers see the handle "mug"');
    expect(await warningsOf('mug,,Color,Red,M1,5,')).toEqual([warning]);
    expect(await warningsOf('mug,Mug,Color,Red,M1,5,')).toEqual([]);
    expect(await warningsOf('mug,,Color,Red,M1,6,')).toEqual([]);
    expect(await warningsOf('mug,,Color,Red,M1,6,REPLACE')).toEqual([warning]);
  });

  it('a variant with the options of another gets a warning on its line', async () => {
    const rows = ['tee,Tee,Size,M,T1,5,', 'tee,,,L,T2,5,', 'tee,,,m,T3,5,'];
    const warnings = [problem(4, '"tee" has "m" more than once')];
    expect(await warningsOf(...rows)).toEqual(warnings);
    expect(await warningsOf(...rows)).toEqual(warnings);
  });

  it('variants without options get none', async () => {
    expect(await warningsOf('nail,Nail,,,N1,5,', 'nail,,,,N2,6,')).toEqual([]);
  });
});
