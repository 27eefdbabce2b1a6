import { Faults } from '@planogram/problems';
import { describe, expect, it, vi } from 'vitest';
import { checkLogic } from '../src/index.js';
import { outcomeOf, parse, resultOf } from './support.js';

const range = (length: number) => Array.from({ length }, (_, index) => index);

describe('prototypes', () => {
  it.each(['__proto__', 'constructor', 'constructor.prototype', 'toString', 'list.map', 'text.constructor'])(
    'are out of reach through %s',
    (path) => {
      const inner = { list: [1], text: 'a' };
      const formula =
        '[var(path), map([inner], var(_raw:path)), get(inner, path), exists(inner, path), pick(inner, path), missing(path)]';
      expect(resultOf(formula, { ...inner, inner, path, '_raw:path': path })).toEqual([
        null,
        [null],
        null,
        false,
        {},
        [path],
      ]);
    },
  );

  it.each(['{__proto__: {marked: 1}}', 'pick({__proto__: {marked: 1}}, "__proto__")'])(
    'are not set by %s',
    (formula) => {
      const result = resultOf(formula) as object;
      expect(Object.getPrototypeOf(result)).toBe(Object.prototype);
      expect(Object.keys(result)).toEqual(['__proto__']);
      expect('marked' in {}).toBe(false);
    },
  );

  it.each(['var.prototype.constructor', 'cat.name', 'constructor', '__proto__', 'method'])(
    '%s is no operator',
    (name) => {
      expect(outcomeOf({ [name]: [] })).toEqual({
        failure: `unknown operator "${name}"`,
        passedLimit: false,
      });
    },
  );
});

it('writes nothing for log', () => {
  const log = vi.spyOn(console, 'log');
  expect(resultOf('log("a")')).toBe('a');
  expect(log).not.toHaveBeenCalled();
  log.mockRestore();
});

describe('limits', () => {
  it.each(['^(a+)+$', '^(a|aa)*$', '(.*a){12}$'])('let %s finish', (pattern) => {
    const data = { pattern, text: `${'a'.repeat(500)}!` };
    expect(resultOf('[matches(text, pattern), replaceRegex(text, pattern, "")]', data)).toEqual([
      false,
      data.text,
    ]);
  });

  it.each([
    'reduce(few, merge(accumulator, accumulator), [1])',
    'reduce(few, [accumulator, accumulator], 1)',
    'reduce(few, {a: accumulator, b: accumulator}, 1)',
    'reduce(few, cat(accumulator, accumulator), "a")',
    'reduce(few, replace(accumulator, "a", accumulator), "aa")',
    'reduce(few, replaceRegex(accumulator, "(a+)", "$1$1"), "a")',
    'reduce(few, join(split(accumulator, ""), accumulator), "abc")',
    'map(few, map(_raw:many, 1)) and map(_raw:many, some(_raw:many, false))',
    'map(_raw:many, _raw:nested == 1)',
    'map(_raw:many, map(_raw:many, dateAdd(now(), 1)))',
  ])('stop %s', (formula) => {
    const data = { few: range(64), '_raw:many': range(1000), '_raw:nested': [range(10_000)] };
    expect(outcomeOf(formula, data)).toMatchObject({ passedLimit: true });
  });

  it('leave room for a product with 2,000 variants', () => {
    const variants = range(2000).map((price) => ({
      price,
      title: 'x'.repeat(200),
      available: price % 2 === 1,
    }));
    expect(resultOf('avg(map(filter(variants, available), price))', { variants })).toBe(1000);
  });
});

describe('checkLogic', () => {
  function check(written: unknown) {
    const [faults, names] = [new Faults('formula'), [] as string[]];
    checkLogic(parse(written), faults, (name) => names.push(name));
    return { faults: faults.all.map(({ path, message }) => `${path}: ${message}`), names };
  }

  it('reports every fault with its path', () => {
    expect(check('if(rond(1), pow(2), {a: round(1, 2, 3)}, [coalesce()], eachKey(1))').faults).toEqual([
      'formula.if[0]: unknown operator "rond". Did you mean "round"?',
      'formula.if[1]: "pow" takes 2 arguments, not 1',
      'formula.if[2].eachKey.a: "round" takes 1 to 2 arguments, not 3',
      'formula.if[3][0]: "coalesce" takes at least 1 argument, not 0',
      'formula.if[4]: "eachKey" takes an object',
    ]);
  });

  it.each(['(?=a)', '(a)\\1', '(', '(a{1000}){1000}', 'a{1000}'.repeat(6), 'a'.repeat(1001)])(
    'refuses pattern %#',
    (pattern) => {
      expect(check({ matches: ['a', pattern] }).faults).toEqual([
        expect.stringMatching(/^formula\.matches\[1]: this regular expression/),
      ]);
      expect(check({ replaceRegex: ['a', pattern, ''] }).faults).toHaveLength(1);
    },
  );

  it('allows 64 levels and 2,000 nodes', () => {
    const nested = (levels: number) => range(levels - 1).reduce<unknown>((inner) => ({ abs: [inner] }), 1);
    expect(check(nested(64)).faults).toEqual([]);
    expect(check(nested(65)).faults).toEqual([
      `formula${'.abs[0]'.repeat(64)}: a formula has at most 64 levels`,
    ]);
    expect(check({ sum: range(1999) }).faults).toEqual([]);
    expect(check({ sum: range(2000) }).faults).toEqual(['formula: a formula has at most 2,000 nodes']);
  });

  it("passes on the names read from outside, and not those of a loop's elements", () => {
    expect(check('[map(a, b + _attribute:c), missing("d"), daysSince(e)]').names).toEqual([
      'a',
      '_attribute:c',
      'd',
      'now',
      'e',
    ]);
  });
});
