import { defineOperators, joinedBy, MANY, type Operator } from './operator.js';

const sayChoice: Operator['says'] = (args) => {
  const branches = args.flatMap((arg, index) => (index % 2 ? `if ${args[index - 1]}, then ${arg}` : []));
  return [...branches, args.length % 2 ? args.at(-1) : 'no value'].join('; otherwise ');
};

function comparison(
  description: string,
  example: Operator['example'],
  says: string,
  most = 2,
): Parameters<typeof defineOperators>[0][string] {
  return { arity: [2, most], description, example, says, returns: 'boolean' };
}

export const LOGIC_OPERATORS = defineOperators({
  if: {
    arity: [0, MANY],
    description: 'Pairs of a condition and a result, then what to give if none holds.',
    example: ['if(2 < 1, "low", 2 < 3, "middle", "high")', 'middle'],
    says: sayChoice,
  },
  '?:': {
    arity: 3,
    description: 'The same as `if` with one condition.',
    example: ['`?:`(true, 1, 2)', 1],
    says: sayChoice,
  },
  and: {
    arity: [1, MANY],
    description: 'The first argument that is false, null, 0, empty text or an empty list; else the last.',
    example: ['1 < 2 and "yes"', 'yes'],
    says: joinedBy('and'),
  },
  or: {
    arity: [1, MANY],
    description: 'The first argument that counts as true; else the last.',
    example: ['0 or "no"', 'no'],
    says: joinedBy('or'),
  },
  '!': {
    arity: 1,
    description: 'Whether a value counts as false.',
    example: ['not []', true],
    says: 'it is not true that $1',
    returns: 'boolean',
  },
  '!!': {
    arity: 1,
    description: 'Whether a value counts as true.',
    example: ['`!!`("a")', true],
    says: '$1 has a value',
    returns: 'boolean',
  },
  '==': comparison(
    'Equal, after converting types as JavaScript does. Case counts.',
    ['1 == "1"', true],
    '$1 is $2',
  ),
  '!=': comparison('The opposite of `==`.', ['0 != null', true], '$1 is not $2'),
  '===': comparison('Equal, and of the same type.', ['1 === "1"', false], '$1 is exactly $2'),
  '!==': comparison('The opposite of `===`.', ['1 !== "1"', true], '$1 differs from $2'),
  '>': comparison(
    'Greater. Null compares as 0, and two texts compare as text.',
    ['2 > 1', true],
    '$1 is more than $2',
  ),
  '>=': comparison('Greater or equal.', ['null >= 0', true], '$1 is at least $2'),
  '<': comparison(
    'Less. With three arguments: strictly between.',
    ['1 < 2', true],
    '$1 is less than $2{, which is less than $3}',
    3,
  ),
  '<=': comparison(
    'Less or equal. With three arguments: between.',
    ['2 between 1 and 2', true],
    '$1 is at most $2{, which is at most $3}',
    3,
  ),
});
