export interface Operator {
  readonly arity: readonly [least: number, most: number];
  /** Its second argument runs once for each element of its first. */
  readonly loops?: true;
}

const any = (least: number): Operator => ({ arity: [least, Infinity] });
const takes = (least: number, most = least): Operator => ({ arity: [least, most] });
const loop = (most = 2): Operator => ({ arity: [2, most], loops: true });

export const OPERATORS: ReadonlyMap<string, Operator> = new Map([
  ['var', takes(0, 2)],
  ['missing', any(0)],
  ['missing_some', takes(2)],
  ['if', any(0)],
  ['?:', takes(3)],
  ...['and', 'or', '+', '*', 'min', 'max'].map((name) => [name, any(1)] as const),
  ...['merge', 'cat'].map((name) => [name, any(0)] as const),
  ...['!', '!!', 'log'].map((name) => [name, takes(1)] as const),
  ...['==', '===', '!=', '!==', '>', '>=', '/', '%', 'in'].map((name) => [name, takes(2)] as const),
  ...['<', '<=', 'substr'].map((name) => [name, takes(2, 3)] as const),
  ['-', takes(1, 2)],
  ...['map', 'filter', 'all', 'some', 'none'].map((name) => [name, loop()] as const),
  ['reduce', loop(3)],
  ['now', takes(0)],
]);
