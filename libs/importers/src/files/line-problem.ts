/** Why some part of a file gave nothing. Lines are physical, as an editor counts them. */
export interface LineProblem {
  readonly kind: 'problem';
  readonly line: number;
  readonly message: string;
}

export function lineProblem(line: number, message: string): LineProblem {
  return { kind: 'problem', line, message };
}
