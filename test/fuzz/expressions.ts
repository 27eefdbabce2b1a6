import { OPERATORS as COMPARISONS } from '@planogram/conditions';
import { OPERATORS } from '@planogram/logic';
import fc from 'fast-check';
import { damaged, ODD_TEXT, oddValue, withOddValues } from './damage.js';

const oneOf = (words: string, separator = ' ') => fc.constantFrom(...words.split(separator));
const joined = (...parts: (fc.Arbitrary<string> | string)[]) =>
  fc
    .tuple(...parts.map((part) => (typeof part === 'string' ? fc.constant(part) : part)))
    .map((all) => all.join(''));

const name = oneOf(
  'price vendor tags available created_at id options.color variants.price now custom.x anchor.price calculated.x __proto__',
);
const scalar = fc.oneof(
  fc.constantFrom<string | number | boolean>(
    0,
    5,
    -2.5,
    1e21,
    true,
    false,
    'Elm',
    'red',
    '5',
    '2026-01-05',
    '(a+)+',
  ),
  fc.constantFrom(...ODD_TEXT),
);
const sign = oneOf(
  '=,==,!=,<>,<,<=,>,>=,===,equals,does not equal,greater than or equal to,after,before,in,NOT IN,contains,does not contain,begins with,does not end with',
  ',',
);

/** Text that follows the grammar, in each of its spellings. */
export const { text } = fc.letrec<{ text: string; value: string }>((tie) => {
  const items = fc.array(tie('value'), { maxLength: 3 }).map((all) => all.join(', '));
  return {
    value: fc.oneof(
      { maxDepth: 2, depthSize: 'small' },
      scalar.map((value) => JSON.stringify(value)),
      fc.oneof(name, oneOf("null 'a' .5 it `a``b`")),
      joined('[', items, ']'),
      fc.oneof(
        joined(tie('value'), oneOf(' + | - |*| / | % | ?? ', '|'), tie('value')),
        joined('-', tie('value')),
        joined('(', tie('text'), ')', oneOf('|[0]|.a', '|')),
        joined('{a: ', tie('value'), '}'),
        joined(
          '`',
          fc.constantFrom(...OPERATORS.keys()).filter((word) => !['var', 'eachKey'].includes(word)),
          '`(',
          items,
          ')',
        ),
      ),
    ),
    text: fc.oneof(
      { maxDepth: 3, depthSize: 'small' },
      joined(name, ' ', sign, ' ', tie('value')),
      fc.oneof(
        tie('value'),
        joined(name, oneOf(' is null, is not null', ',')),
        joined(name, oneOf(' between , not between ', ','), tie('value'), ' and ', tie('value')),
      ),
      joined(tie('text'), oneOf(' and | OR |&&', '|'), tie('text')),
      joined(oneOf('not (|!(|(', '|'), tie('text'), ')'),
    ),
  };
});

/** JSONLogic in which each operator has a fitting number of arguments, of any type. */
export const { logic } = fc.letrec<{ logic: unknown }>((tie) => ({
  logic: fc.oneof(
    { maxDepth: 3 },
    fc.oneof(scalar, oddValue),
    fc.oneof(name, oneOf('|current|accumulator|tags.0', '|')).map((read) => ({ var: read })),
    fc.array(tie('logic'), { maxLength: 3 }),
    {
      weight: 5,
      arbitrary: fc
        .tuple(
          fc.constantFrom(...OPERATORS.values()),
          fc.nat(3),
          fc.array(tie('logic'), { minLength: 3, maxLength: 3 }),
        )
        .map(([{ name: operator, arity }, count, args]) => ({
          [operator]:
            operator === 'eachKey'
              ? { a: args[0] }
              : args.slice(0, Math.max(arity[0], Math.min(arity[1], count))),
        })),
    },
  ),
}));

/** A condition as JSON, with text among its parts. */
export const { condition } = fc.letrec<{ condition: unknown }>((tie) => ({
  condition: fc.oneof(
    { maxDepth: 3 },
    {
      weight: 3,
      arbitrary: fc
        .tuple(
          name,
          fc.constantFrom(...COMPARISONS.values()),
          fc.array(scalar, { minLength: 2, maxLength: 2 }),
          fc.nat(2),
        )
        .map(
          ([
            property,
            {
              name: operator,
              values: [least, most],
            },
            values,
            count,
          ]) => ({
            property,
            operator,
            values: values.slice(0, Math.max(least, Math.min(most, count))),
          }),
        ),
    },
    text,
    fc.record({ filter_group: tie('condition') }),
    fc.record({ conditional: oneOf('AND OR or'), expressions: fc.array(tie('condition'), { maxLength: 3 }) }),
  ),
}));

export const anyCondition = fc.oneof(condition, withOddValues(condition), damaged(text), logic);
