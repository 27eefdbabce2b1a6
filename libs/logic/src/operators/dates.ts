import { parseNumber } from '@planogram/catalog';
import { DateTime } from 'luxon';
import { defineOperators, isText, type Evaluate, type Run } from './operator.js';
import { parseDate } from './parse-date.js';

const UNITS = ['seconds', 'minutes', 'hours', 'days', 'weeks', 'months', 'years'] as const;
const SECONDS_IN_A_DAY = 86_400;
const LONGEST_FORMAT = 100;
const LARGEST_AMOUNT = 10 ** 11;
// Calendar arithmetic in a time zone takes about as long as this many plain steps.
const CALENDAR_STEPS = 200;

/** PHP's letters, as Luxon's. */
const FORMAT_LETTERS = new Map(
  Object.entries({
    ...{
      Y: 'yyyy',
      y: 'yy',
      m: 'MM',
      n: 'M',
      M: 'MMM',
      F: 'MMMM',
      d: 'dd',
      j: 'd',
      D: 'ccc',
      l: 'cccc',
      N: 'c',
      W: 'WW',
    },
    ...{
      H: 'HH',
      G: 'H',
      h: 'hh',
      g: 'h',
      i: 'mm',
      s: 'ss',
      A: 'a',
      P: 'ZZ',
      U: 'X',
      c: "yyyy-MM-dd'T'HH:mm:ssZZ",
    },
  }),
);

function secondsOf(value: unknown, { environment, budget }: Run): number | null {
  if (isText(value) && !value.endsWith('Z')) budget.spend(CALENDAR_STEPS / 10);
  return parseDate(value, environment.timeZone);
}

function dateOf(value: unknown, run: Run): DateTime | undefined {
  const seconds = secondsOf(value, run);
  run.budget.spend(CALENDAR_STEPS);
  return seconds === null
    ? undefined
    : DateTime.fromSeconds(seconds, { zone: run.environment.timeZone, locale: 'en-US' });
}

/** An unknown name means days. */
function unitOf(name: unknown = 'days'): (typeof UNITS)[number] | undefined {
  if (!isText(name)) return undefined;
  return UNITS.find((unit) => unit === name.toLowerCase() || unit === `${name.toLowerCase()}s`) ?? 'days';
}

const daysSince: Evaluate = ([value], run) => {
  const seconds = secondsOf(value, run);
  return seconds === null
    ? null
    : Math.floor(Math.abs(Math.floor(run.environment.now / 1000) - seconds) / SECONDS_IN_A_DAY);
};

const dateDiff: Evaluate = ([from, to, name], run) => {
  const [start, end, unit] = [dateOf(from, run), dateOf(to, run), unitOf(name)];
  return start && end && unit ? Math.trunc(end.diff(start, unit).get(unit)) + 0 : null;
};

const dateAdd: Evaluate = ([value, written, name], run) => {
  const [date, amount, unit] = [dateOf(value, run), parseNumber(written), unitOf(name)];
  if (!date || amount === undefined || Math.abs(amount) > LARGEST_AMOUNT || !unit) return null;
  return parseNumber(date.plus({ [unit]: Math.trunc(amount) }).toSeconds()) ?? null;
};

const formatDate: Evaluate = ([value, format = 'Y-m-d'], run) => {
  const date = dateOf(value, run);
  if (!date || !isText(format) || format.length > LONGEST_FORMAT) return null;
  run.budget.spend(format.length * 20);
  return format.replace(/\\(.)|[a-z]/gi, (letter, escaped?: string) => {
    const token = FORMAT_LETTERS.get(letter);
    return escaped ?? (token ? date.toFormat(token) : letter);
  });
};

const PARSE = {
  arity: 1,
  says: '$1 as a date',
  returns: 'number',
  run: (([value], run) => secondsOf(value, run)) as Evaluate,
} as const;

export const DATE_OPERATORS = defineOperators({
  now: {
    arity: 0,
    description: 'The time, in Unix seconds.',
    example: ['now()', 1768478400],
    says: 'now',
    returns: 'number',
    clock: 'hourly',
    run: (_, { environment }) => Math.floor(environment.now / 1000),
  },
  parseDate: {
    ...PARSE,
    description: 'A date as Unix seconds; null if it is none.',
    example: ['parseDate("15.1.2026")', 1768435200],
  },
  toTimestamp: {
    ...PARSE,
    description: 'The same as `parseDate`.',
    example: ['toTimestamp("January 15, 2026")', 1768435200],
  },
  daysSince: {
    arity: 1,
    description: 'The whole days between a date and now. It is never negative.',
    example: ['daysSince("2026-01-05")', 10],
    says: 'the days since $1',
    returns: 'number',
    clock: 'daily',
    run: daysSince,
  },
  dateDiff: {
    arity: [2, 3],
    description:
      'The whole seconds, minutes, hours, days (the default), weeks, months or years from one date to another.',
    example: ['dateDiff("2026-03-01", "2026-01-01", "months")', -2],
    says: (args) => `the ${args[2] ?? 'days'} from ${args[0]} to ${args[1]}`,
    returns: 'number',
    run: dateDiff,
  },
  dateAdd: {
    arity: [2, 3],
    description: 'A date moved by a whole amount of those units, as Unix seconds.',
    example: ['dateAdd("2026-01-14", 1)', 1768435200],
    says: (args) => `${args[0]} plus ${args[1]} ${args[2] ?? 'days'}`,
    returns: 'number',
    run: dateAdd,
  },
  formatDate: {
    arity: [1, 2],
    description:
      "A date as text, in PHP's letters `Y y m n M F d j D l N W H G h g i s A P U c`; `Y-m-d` by default.",
    example: ['formatDate(now(), "F j, Y")', 'January 15, 2026'],
    says: '$1 as text{ in the form $2}',
    returns: 'text',
    run: formatDate,
  },
});
