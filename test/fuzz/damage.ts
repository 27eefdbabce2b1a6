import fc from 'fast-check';

export const ODD_TEXT = [
  ...'1e999 -0 1e-999 99999999999999999999 2026-02-30 null true __proto__ constructor \\u0000 \\ud800 é 🧦 İ'.split(
    ' ',
  ),
  ...['', ' ', '\0', '\ud800', '\ufeff', '\n', '\r', '\t', ...'"\'`\\;,.:-()[]{}'],
];

const cut = fc.tuple(fc.nat(), fc.nat(6), fc.oneof(fc.constantFrom(...ODD_TEXT), fc.nat(40)));

/** A text with a few stretches replaced, each by something odd or by a copy of another stretch. */
export const damaged = (texts: fc.Arbitrary<string>) =>
  fc.tuple(texts, fc.array(cut, { minLength: 1, maxLength: 3 })).map(([text, cuts]) => {
    for (const [place, length, inserted] of cuts) {
      const at = place % (text.length + 1);
      const piece = typeof inserted === 'string' ? inserted : text.slice(Math.max(0, at - inserted), at);
      text = text.slice(0, at) + piece + text.slice(at + length);
    }
    return text;
  });

export const oddValue = fc.oneof(
  fc.constantFrom<unknown>(...ODD_TEXT),
  fc.constantFrom<unknown>(null, true, false, 0, -1, 1.5, 1e308, 2 ** 53, [], {}, [null], [[]], [{}]),
  fc.constantFrom<unknown>({ toString: 1 }, [{ toString: 1, valueOf: 1 }], { length: 9 }, 'x'.repeat(3000)),
);

/** JSON with a few of its values, at any depth, replaced by odd ones or taken out. */
export const withOddValues = (values: fc.Arbitrary<unknown>) =>
  fc
    .tuple(
      values,
      fc.array(fc.tuple(fc.nat(), fc.option(oddValue, { nil: undefined })), { minLength: 1, maxLength: 2 }),
    )
    .map(([value, changes]) => {
      for (const [place, odd] of changes) {
        let [count, seen] = [0, 0];
        JSON.stringify(value, (_, inner) => (count++, inner));
        const target = 1 + (place % Math.max(1, count - 1));
        value = JSON.parse(
          JSON.stringify(value, (_, inner) => (seen++ === target ? structuredClone(odd) : inner)),
        );
      }
      return value as any;
    });
