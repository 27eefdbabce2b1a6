// Spreadsheets write TRUE and FALSE in their own language.
const YES = new Set(
  'true t yes y 1 on x wahr vrai verdadero vero verdadeiro waar sant ja oui si sí'.split(' '),
);
const NO = new Set('false f no n 0 off falsch faux falso onwaar falskt nein nee non'.split(' '));

export function parseFlag(text: string): boolean | undefined {
  const word = text.toLowerCase();
  if (YES.has(word)) return true;
  return NO.has(word) ? false : undefined;
}
