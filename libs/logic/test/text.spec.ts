import { Faults } from '@planogram/problems';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { OPERATORS, printText, readLogic } from '../src/index.js';
import { parse, resultOf } from './support.js';

const [a, b, c] = [{ var: 'a' }, { var: 'b' }, { var: 'c' }];

function faultsOf(text: string): string[] {
  const faults = new Faults();
  readLogic(text, faults);
  return faults.all.map(({ message }) => message);
}

describe('parsing', () => {
  it.each<[string, unknown]>([
    ['a + b * c', { '+': [a, { '*': [b, c] }] }],
    ['(a + b) * c', { '*': [{ '+': [a, b] }, c] }],
    ['a - b - c', { '-': [{ '-': [a, b] }, c] }],
    ['a / b * c', { '*': [{ '/': [a, b] }, c] }],
    ['a+b+c', { '+': [a, b, c] }],
    ['-a * -2', { '*': [{ '-': [a] }, -2] }],
    ['a or b AND c', { or: [a, { and: [b, c] }] }],
    ['!a && b || c', { or: [{ and: [{ '!': [a] }, b] }, c] }],
    ['not a = b', { '!': [{ '==': [a, b] }] }],
    ['a ?? b + 1 > c', { '>': [{ coalesce: [a, { '+': [b, 1] }] }, c] }],
    ['a between 1 and 2 and b', { and: [{ '<=': [1, a, 2] }, b] }],
    ["a not in ('x', 'y')", { '!': [{ in: [a, ['x', 'y']] }] }],
    ['a is not null', { '!=': [a, null] }],
    ['round(a, 2)', { round: [a, 2] }],
    ['a[0]["k"].m', { get: [{ get: [{ at: [a, 0] }, 'k'] }, 'm'] }],
    ['-5[0]', { '-': [{ at: [5, 0] }] }],
    ['map(a, it.b)', { map: [a, b] }],
    ['notes + order + `or`', { '+': [{ var: 'notes' }, { var: 'order' }, { var: 'or' }] }],
    ['metafields.my-app.size', { var: 'metafields.my-app.size' }],
  ])('%s', (text, logic) => expect(parse(text)).toEqual(logic));

  it('gives 25 for 75 against 100', () => {
    const formula = 'round((compare_at_price - price) / compare_at_price * 100)';
    expect(resultOf(formula, { price: 75, compare_at_price: 100 })).toBe(25);
    expect(printText(parse(formula))).toBe(formula);
  });

  it.each([
    ['', 1],
    ['a +', 4],
    ['a + * b', 5],
    ['round(a, 2', 11],
    ['a b', 3],
    ['a = "open', 5],
    ['a[1', 4],
    ['1 < a < 3', 7],
    ['a < 1e999', 5],
    ['-1e999', 2],
  ])('places the error in %j at %i', (text, position) => {
    expect(faultsOf(text)).toEqual([expect.stringContaining(`at position ${position}:`)]);
  });

  it.each(['(', '[', '-', 'not ', 'f(', 'a[', '{a:', 'a in ('])(
    'reports endless nesting of %j',
    (opening) => {
      for (const times of [50, 50_000]) expect(faultsOf(opening.repeat(times))).toHaveLength(1);
    },
  );
});

describe('properties', () => {
  const RUNS = { seed: 7, numRuns: 3000 };
  const awkward = fc.oneof(
    fc.constantFrom(
      ...'|it|it.a|IT|and|or.a|not|null|True|in|between|is|a b|a-b|a.|a.0|0|1e5|é|`|``a|_raw:|_raw:raw.a|_attribute:or|options.a-b|options.a|metafields|__proto__|\\|\\d|"|\b|\ud800'.split(
        '|',
      ),
    ),
    fc.string({ unit: 'binary', maxLength: 4 }),
    fc.string({ maxLength: 4 }),
  );
  const number = fc.oneof(
    fc.integer({ min: -3, max: 3 }),
    fc.double({ noNaN: true, noDefaultInfinity: true }).map((value) => value + 0),
  );
  const signs = fc.constantFrom(...'+ - - * / % and or ! coalesce == !== < <= in at at get'.split(' '));
  const operator = fc
    .oneof({ arbitrary: signs, weight: 6 }, fc.constantFrom(...OPERATORS.keys()), awkward)
    .filter((name) => name !== 'var' && name !== 'eachKey');
  const { logic } = fc.letrec<{ logic: unknown }>((tie) => ({
    logic: fc.oneof(
      { maxDepth: 4 },
      fc.oneof(
        number,
        awkward,
        fc.constantFrom(true, false, null),
        awkward.map((name) => ({ var: name })),
      ),
      number,
      {
        weight: 6,
        arbitrary: fc
          .tuple(operator, fc.array(tie('logic'), { maxLength: 3 }))
          .map(([name, args]) => ({ [name]: args })),
      },
      fc.oneof(
        fc.array(tie('logic'), { maxLength: 2 }),
        fc.tuple(awkward, tie('logic')).map((args) => ({ var: args })),
        fc
          .array(fc.tuple(awkward, tie('logic')), { maxLength: 2 })
          .map((fields) => ({ eachKey: Object.fromEntries(fields) })),
      ),
    ),
  }));

  it('reads back what it prints', () => {
    fc.assert(
      fc.property(logic, (rule) => {
        expect(JSON.stringify(parse(printText(rule)))).toBe(JSON.stringify(rule));
      }),
      RUNS,
    );
  });

  it('parses any text, or reports one fault', () => {
    const token = fc.oneof(
      awkward,
      fc.constantFrom(...'()[]{},.:+-*/!<=\'" 1a', '??', ' and ', '1e999', '\\u'),
    );
    fc.assert(
      fc.property(fc.array(token, { maxLength: 8 }), (tokens) => {
        const faults = new Faults();
        const rule = readLogic(tokens.join(''), faults);
        if (faults.count) expect([faults.count, rule]).toEqual([1, null]);
        else expect(rule).toBeDefined();
      }),
      RUNS,
    );
  });
});
