import { describe, expect, it } from 'vitest';
import { resultOf } from './support.js';

const DATA = {
  title: 'Parka in Moss',
  tags: ['Sale', 'Wool'],
  care: { wash: { at: 30 }, iron: null },
  blank: null,
  empty: '',
  zero: 0,
  no: false,
  '_attribute:vendor': 'Fjell',
  '_raw:raw': {
    variants: [
      { price: 80, available: true },
      { price: 120, available: false },
    ],
  },
};

const CASES: Record<string, [formula: string, result: unknown][]> = {
  values: [
    ['var("absent", 7)', 7],
    ['var("blank", 7)', null],
    ['var(cat("ti", "tle"))', 'Parka in Moss'],
    ['var(["title"], 7)', 7],
    ['tags.1', 'Wool'],
    ['_raw:raw.variants.1.price', 120],
    ['missing("title", "blank", "empty", "zero", "no", "absent")', ['blank', 'empty', 'absent']],
    ['missing(["_attribute:vendor", "_attribute:absent"])', ['_attribute:absent']],
    ['missing_some(1, ["title", "absent"])', []],
    ['missing_some(2, ["title", "absent"])', ['absent']],
    ['coalesce(blank, absent, title)', 'Parka in Moss'],
    ['[coalesce(null, ""), coalesce(0, 1), coalesce(false, 1), coalesce(null)]', ['', 0, false, null]],
    ['[get(_raw:raw, "variants.0.price"), get(tags, "0")]', [80, 'Sale']],
    ['[get(care, "dry"), get(care, "dry", 1), get(care, "iron", 1)]', [null, 1, null]],
    ['[get("abc", "0", 1), get(null, "a", 1), get(tags, 0, 1)]', [1, 1, 1]],
    ['[exists(care, "iron"), exists(care, "wash.at"), exists(care, "dry")]', [true, true, false]],
    ['[exists("abc", "0"), exists(tags, 0), exists(null, "a")]', [false, false, false]],
    ['pick(care, ["iron", "dry", "wash.at"])', { iron: null, 'wash.at': 30 }],
    ['[pick(care, "wash"), pick("care", "wash"), pick(null, "a")]', [{ wash: { at: 30 } }, null, null]],
    ['{var: 1 + 1}', { var: 2 }],
    [
      '[toNumber(" 1e2 "), toNumber(true), toNumber(""), toNumber("3 kg"), toNumber("0x10"), toNumber(null), toNumber([1])]',
      [100, 1, null, null, null, null, null],
    ],
    [
      '[toString(false), toString("a"), toString(null), toString([1]), toString(1 / 0), toString(null + 1)]',
      ['false', 'a', null, null, null, null],
    ],
  ],
  logic: [
    ['[if(1, "a", "b"), if([], "a", "b"), if(0, "a", 1, "b", "c"), if(0, "a")]', ['a', 'b', 'b', null]],
    ['[1 and 2, 1 and "", null or "x", 0 or null]', [2, '', 'x', null]],
    ['[not 0, not "0", `!!`([]), `!!`(care)]', [true, false, false, true]],
    ['[2 == "2", 2 === "2", 2 != "2", 2 !== "2", "a" == "A"]', [true, false, false, true, false]],
    [
      '[null < 5, null > -1, null >= 0, null <= 0, null == 0, null == "", absent == null]',
      [true, true, true, true, false, false, true],
    ],
    ['["100" > 99, "100" > "99"]', [true, false]],
    ['[`<`(1, 2, 3), `<`(1, 1, 3), `<=`(1, 1, 3), `<=`(1, 4, 3)]', [true, false, true, false]],
  ],
  numbers: [
    ['[1 + 2 + "3", 5 - 7, -zero + 1, 2 * "4", 9 / 2, 9 % 4, 5 - null]', [6, -2, 1, 8, 4.5, 1, 5]],
    ['[round(2.5), round(-2.5), round(0.49), round(-0.4), round("7.5")]', [3, -3, 0, 0, 8]],
    [
      '[round(1.005, 2), round(2.675, 2), round(-8.345, 2), round(1250, -2), round(1e21), round(1e-7, 900)]',
      [1.01, 2.68, -8.35, 1300, 1e21, 1e-7],
    ],
    [
      '[round(null), round("a"), round(1, "a"), round(1, null), round(1 / 0)]',
      [null, null, null, null, null],
    ],
    ['[floor(2.9), floor(-2.1), ceil(2.1), ceil(-0.5), abs("-4")]', [2, -3, 3, 0, 4]],
    ['[floor("a"), ceil(null), abs([]), abs(true), log1p("")]', [null, null, null, null, null]],
    [
      '[clamp(-1, 0, 5), clamp(3, 0, 5), clamp(9, "0", 5), clamp(null, 0, 5), clamp(1, "a", 5), clamp(1, 0, null)]',
      [0, 3, 5, null, null, null],
    ],
    [
      '[pow(3, 2), pow(16, 0.5), pow(2, -1), pow("a", 2), pow(2, null), pow(10, 999)]',
      [9, 4, 0.5, null, null, null],
    ],
    [
      '[sqrt(2.25), sqrt(-1), round(ln(10), 3), ln(0), round(log1p(1), 3), log1p(-1)]',
      [1.5, null, 2.303, null, 0.693, null],
    ],
    [
      '[min([4, null, "3"]), min(4, null, 5), max([-4, null]), max(7), min([]), max([null])]',
      [3, 4, -4, 7, null, null],
    ],
    ['[sum([1, null, "2"]), sum(1, 2), sum([]), sum([1, "a"])]', [3, 3, 0, null]],
    ['[avg([2, null, 4]), avg([]), avg([null])]', [3, null, null]],
    ['[median([10, 9, null, 100]), median([1, 4]), median([])]', [10, 2.5, null]],
  ],
  text: [
    ['[lower("ÉTÉ"), lower(""), lower(null), lower(4), lower(["A"])]', ['été', '', null, 4, ['A']]],
    ['[upper("été"), upper(""), upper(null), upper(4)]', ['ÉTÉ', '', null, 4]],
    ['[trim("\\t a b\\n"), trim(""), trim(null), trim(4)]', ['a b', '', null, 4]],
    [
      '[normalizeWhitespace(" a\\t\\n b  c "), normalizeWhitespace(""), normalizeWhitespace(null), normalizeWhitespace(4)]',
      ['a b c', '', null, 4],
    ],
    [
      '[startsWith(title, "Par"), startsWith(title, "par"), startsWith(12, "1"), startsWith("12", 1)]',
      [true, false, false, false],
    ],
    [
      '[endsWith(title, "Moss"), endsWith(title, "moss"), endsWith(null, ""), endsWith("12", 2)]',
      [true, false, false, false],
    ],
    [
      '[replace("a.b.", ".", "$&"), replace("ab", "", "-"), replace(1, "1", ""), replace("a", null, ""), replace("a", "a", 1)]',
      ['a$&b$&', 'ab', null, null, null],
    ],
    [
      '[replaceRegex("Tent 20", "\\s+\\d+$", ""), replaceRegex("a1b2", "\\d", "#"), replaceRegex("ab", "x*", "-")]',
      ['Tent', 'a#b#', '-a-b-'],
    ],
    ['[replaceRegex("ab", "(a)(b)", "$2${1}0\\1$9"), replaceRegex("b", "(a)?b", "[$1]")]', ['ba0a', '[]']],
    [
      '[replaceRegex("aA", "/a/i", "x"), replaceRegex("aa", "/a/g", "x"), replaceRegex("a/b", "/", "-"), replaceRegex("a", "~a~", "x")]',
      ['xx', 'xx', 'a-b', 'x'],
    ],
    [
      '[replaceRegex("a", "(", ""), replaceRegex(1, "1", ""), replaceRegex("a", null, ""), replaceRegex("a", "a", 1)]',
      [null, null, null, null],
    ],
    ['replaceRegex("é🧥", ".", "x")', 'xx'],
    [
      '[matches(title, "in M"), matches(title, "^in"), matches("a\\nb", "/^b/m"), matches(null, "a"), matches("a", "(")]',
      [true, false, true, false, null],
    ],
    [
      '[split("a,,b", ","), split("é🧥", ""), split(1, ","), split("a", null)]',
      [['a', '', 'b'], ['é', '🧥'], null, null],
    ],
    [
      '[length("🧥"), length(""), length(tags), length(null), length(1), length(true), length(care)]',
      [4, 0, 2, null, null, null, null],
    ],
    [
      '[substring(title, 0, 3), substring(title, -4), substring(title, 1, -9), substring("🧥a", 0, 1), substring("a", 5)]',
      ['Par', 'Moss', 'ark', '🧥', ''],
    ],
    ['[substring(123, 0), substring("a", "x"), substring("a", 0, "x")]', [null, null, null]],
    ['[substr(title, 0, 3), substr(title, -4), cat("a", 1, null)]', ['Par', 'Moss', 'a1']],
  ],
  lists: [
    ['[count(tags), count([]), count(null), count(""), count("ab")]', [2, 0, null, null, null]],
    [
      '[contains(tags, "SALE"), contains(tags, "sal"), contains([1], 1), contains(title, "Moss"), contains(title, "moss")]',
      [true, false, true, true, false],
    ],
    ['[contains("a1", 1), contains(null, "a"), contains(care, "iron")]', [false, false, false]],
    [
      '[includes(tags, "wool"), includes(title, "parka"), includes(title, "Parka"), includes(1, 1)]',
      [true, false, true, false],
    ],
    [
      '[intersects(tags, ["x", "WOOL"]), intersects(tags, []), intersects("a", ["a"]), intersects(["a"], null)]',
      [true, false, false, false],
    ],
    ['["Sale" in tags, "sale" in tags, " in " in title, "a" in null]', [true, false, true, false]],
    [
      '[first(tags), first([]), first("ab"), last(tags), last([]), last(null)]',
      ['Sale', null, null, 'Wool', null, null],
    ],
    [
      '[at(tags, 1), at(tags, -2), at(tags, "1"), at(tags, 2), at(tags, -3), at("ab", 0), at(tags, "a"), at(tags, null)]',
      ['Wool', 'Sale', 'Wool', null, null, null, null, null],
    ],
    [
      '[join(tags), join(tags, "/"), join([1, null], "-"), join("a", ","), join(tags, 1)]',
      ['SaleWool', 'Sale/Wool', '1-', null, null],
    ],
    [
      '[unique(["b", 1, "1", "B", "b", 1]), unique([[1], [1]]), unique("a")]',
      [['b', 1, '1', 'B'], [[1]], null],
    ],
    [
      '[slice([1, 2, 3], 1), slice([1, 2, 3], -2, -1), slice([1], 5), slice("a🧥c", 1, 2), slice(1, 0), slice([1], "a")]',
      [[2, 3], [2], [], '🧥', null, null],
    ],
    ['merge([1, 2], 3, [[4]])', [1, 2, 3, [4]]],
    ['[map(_raw:raw.variants, price), map(null, it), map([0, null], it)]', [[80, 120], [], [0, null]]],
    ['map(filter(_raw:raw.variants, available), price)', [80]],
    [
      '[all(_raw:raw.variants, available), some(_raw:raw.variants, price > 100), none(_raw:raw.variants, price < 0)]',
      [false, true, true],
    ],
    ['[all(null, true), some([], true), none([], true)]', [false, false, true]],
    ['[reduce([1, 2], accumulator + current, 10), reduce([], 1), reduce(null, 1, 5)]', [13, null, 5]],
    ['find(_raw:raw.variants, price > 100).price', 120],
    [
      '[find([1], false), find(null, true), find([1], false) === null, 5 - find([1], false)]',
      [null, null, true, 5],
    ],
    [
      'reduce(_raw:raw.variants, {n: accumulator.n + 1, total: accumulator.total + current.price}, {n: 0, total: 0})',
      { n: 2, total: 200 },
    ],
    [
      'map([1], map([2], [it, _attribute:vendor, _raw:raw.variants.0.price, title]))',
      [[[2, 'Fjell', 80, null]]],
    ],
    ['map([{a: 1}], missing("a", "title", "_attribute:vendor"))', [['title']]],
  ],
  dates: [
    [
      '[daysSince("2026-01-14T12:00:01Z"), daysSince("1.5.2026"), daysSince("2026-01-20T12:00:00Z"), daysSince(now() * 1000)]',
      [0, 10, 5, 0],
    ],
    [
      '[daysSince(null), daysSince(""), daysSince("soon"), daysSince(parseDate("2026-01-01"))]',
      [null, null, null, 14],
    ],
    [
      'map(["seconds", "minute", "HOURS", "Day", "weeks", "months", "year", "eons"], dateDiff("2025-01-01", "2026-01-01", var("")))',
      [31536000, 525600, 8760, 365, 52, 12, 1, 365],
    ],
    [
      '[dateDiff("2026-01-10", "2026-01-01"), dateDiff("2026-01-01 12:00", "2026-01-01"), dateDiff("2026-01-15", "2026-02-14", "months")]',
      [-9, 0, 0],
    ],
    ['[dateDiff("x", now()), dateDiff(now(), null), dateDiff(now(), now(), 1)]', [null, null, null]],
    [
      'map(["second", "minutes", "hours", "days", "weeks", "months", "years"], formatDate(dateAdd("2024-01-31", 1, it), "y-m-d H:i:s"))',
      [
        '24-01-31 00:00:01',
        '24-01-31 00:01:00',
        '24-01-31 01:00:00',
        '24-02-01 00:00:00',
        '24-02-07 00:00:00',
        '24-02-29 00:00:00',
        '25-01-31 00:00:00',
      ],
    ],
    [
      '[dateAdd(now(), -1) - now(), dateAdd("x", 1), dateAdd(now(), "a"), dateAdd(now(), 1, 1), dateAdd(now(), 1e10, "years")]',
      [-86400, null, null, null, null],
    ],
    [
      'formatDate("2026-03-08 15:04:05", "Y y m n M F d j D l N W H G h g i s A P")',
      '2026 26 03 3 Mar March 08 8 Sun Sunday 7 10 15 15 03 3 04 05 PM +00:00',
    ],
    [
      '[formatDate(now()), formatDate(now(), "U"), formatDate(now(), "\\\\Y Y"), formatDate(null), formatDate(now(), 1)]',
      ['2026-01-15', '1768478400', 'Y 2026', null, null],
    ],
  ],
};

describe.each(Object.entries(CASES))('operators on %s', (_, cases) => {
  it.each(cases)('%s', (formula, result) => expect(resultOf(formula, DATA)).toStrictEqual(result));
});

describe('JSONLogic spellings', () => {
  it.each<[unknown, unknown]>([
    [{ count: { var: 'tags' } }, 2],
    [{ lower: null }, null],
    [{ round: 1.5 }, 2],
    [{ eachKey: [{ a: { var: 'zero' } }] }, { a: 0 }],
    [{ eachKey: 1 }, null],
    [
      { a: { var: 'zero' }, b: 1 },
      { a: { var: 'zero' }, b: 1 },
    ],
  ])('%j', (logic, result) => expect(resultOf(logic, DATA)).toEqual(result));
});
