import { Faults } from '@planogram/problems';
import { describe, expect, it } from 'vitest';
import { OPERATORS, spellCondition } from '../src/index.js';

function spell(written: unknown) {
  const faults = new Faults();
  const spelled = spellCondition(written, faults);
  faults.throwIfAny();
  return spelled;
}

describe('a condition in both spellings', () => {
  it.each([...OPERATORS.values()])(
    '$name survives the way to text and back',
    ({ name, values: [, most] }) => {
      for (const count of most > 2 ? [1, 3] : [most]) {
        const values = ['a "b" `c`', -2.5, 'and'].slice(0, count);
        const group = {
          conditional: 'AND',
          expressions: [{ property: 'options.ring size', operator: name, values }],
        };
        expect(spell(spell(group).text).group).toEqual(group);
      }
    },
  );

  it('keeps the grouping', () => {
    const text = 'available and (price < 5 or vendor = "Elm")';
    expect(spell(spell(text).group).text).toBe(text);
    const wrapped = { expressions: ['available', { expressions: ['price < 5 or price > 9'] }] };
    expect(spell(wrapped).text).toBe('available and (price < 5 or price > 9)');
  });

  it('turns "not" into the opposite operator, and leaves as text what a form cannot show', () => {
    expect(spell('not available and not price < 5 and price <= custom.budget * 2').group.expressions).toEqual(
      [
        { property: 'available', operator: 'neq', values: [true] },
        'not price < 5',
        'price <= (custom.budget * 2)',
      ],
    );
  });

  it('keeps a comparison with null, which nothing passes, apart from a null check', () => {
    const { text, group } = spell({ property: 'price', operator: 'eq', values: [null] });
    expect([text, spell(text).text, group.expressions]).toEqual(['price = [null]', text, [text]]);
    expect(spell('price = null').text).toBe('price is null');
  });

  it('gives an empty group for no condition, and the position of a syntax error', () => {
    expect(spell('')).toEqual({ text: '', group: { conditional: 'AND', expressions: [] } });
    expect(() => spell('price <')).toThrow(/position 8/);
  });
});
