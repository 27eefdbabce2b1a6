import { parseNumber } from '@planogram/catalog';
import { asList, isAbsent, readPath } from '@planogram/problems';
import { defineOperators, isText, MANY, textOf } from './operator.js';

function isContainer(value: unknown): value is object {
  return typeof value === 'object' && value !== null;
}

function valueAt(target: unknown, path: unknown): unknown {
  return isContainer(target) && isText(path) ? readPath(target, path.split('.')) : undefined;
}

export const VALUE_OPERATORS = defineOperators({
  var: {
    arity: [0, 2],
    description:
      'The value of a name, or the default if it has none. In a loop, a plain name reads the element.',
    example: ['var("colour", "none")', 'none'],
    says: '$1{, or $2 if it has none}',
  },
  missing: {
    arity: [0, MANY],
    description: 'Those of the names that are absent, null or empty text. 0 and false are not missing.',
    example: ['missing("colour")', ['colour']],
    says: 'those of $* that are missing',
    returns: 'list',
  },
  missing_some: {
    arity: 2,
    description: 'An empty list if at least that many of the names have a value, else the missing ones.',
    example: ['missing_some(1, ["a", "b"])', ['a', 'b']],
    says: 'those of $2 that are missing, unless $1 are there',
    returns: 'list',
  },
  coalesce: {
    arity: [1, MANY],
    description: 'The first argument that is not null. Empty text and 0 count as values.',
    example: ['null ?? 0 ?? 5', 0],
    says: (args) => args.join(', or else '),
    run: (args) => args.find((arg) => !isAbsent(arg)) ?? null,
  },
  get: {
    arity: [2, 3],
    description:
      'The value at a dotted path in an object or a list, or the default if the path leads nowhere.',
    example: ['get({a: {b: 1}}, "a.c", 0)', 0],
    says: 'the $2 of $1{, or $3 if it has none}',
    run: ([target, path, fallback = null]) => {
      const value = valueAt(target, path);
      return value === undefined ? fallback : value;
    },
  },
  exists: {
    arity: 2,
    description: 'Whether a dotted path leads anywhere, even to null.',
    example: ['exists({a: null}, "a")', true],
    says: '$1 has $2',
    returns: 'boolean',
    run: ([target, path]) => valueAt(target, path) !== undefined,
  },
  pick: {
    arity: 2,
    description:
      'An object with just the given path or paths, each as a key. Those that lead nowhere are left out.',
    example: ['pick({a: 1, b: 2}, ["a", "c"])', { a: 1 }],
    says: 'just $2 of $1',
    returns: 'json',
    run: ([target, paths]) => {
      const entries = asList(paths)
        .filter(isText)
        .map((path) => [path, valueAt(target, path)] as const);
      return isContainer(target)
        ? Object.fromEntries(entries.filter(([, value]) => value !== undefined))
        : null;
    },
  },
  eachKey: {
    arity: 1,
    description: 'An object whose values are each evaluated.',
    example: ['{total: 1 + 2}', { total: 3 }],
    says: '$1',
    returns: 'json',
  },
  toNumber: {
    arity: 1,
    description: 'Text or a boolean as a number; null if it spells none.',
    example: ['toNumber("4.50")', 4.5],
    says: '$1 as a number',
    returns: 'number',
    run: ([value]) => (typeof value === 'boolean' ? Number(value) : (parseNumber(value) ?? null)),
  },
  toString: {
    arity: 1,
    description: 'A number or a boolean as text; null for null, a list or an object.',
    example: ['toString(4.5)', '4.5'] as const,
    says: '$1 as text',
    returns: 'text' as const,
    run: ([value]: readonly unknown[]) => textOf(value) ?? null,
  },
  log: {
    arity: 1,
    description: 'Passes its value through, and writes nothing. For a logarithm, see `ln`.',
    example: ['log(100)', 100],
    says: '$1',
    run: ([value]) => value,
  },
});
