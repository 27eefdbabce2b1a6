export function printProblem(path: string, { line, message }: { line: number; message: string }): void {
  console.error(`${path}:${line}: ${printable(message)}`);
}

export function printWarning(path: string, { line, message }: { line: number; message: string }): void {
  printProblem(path, { line, message: `warning: ${message}` });
}

/** A file's text must not drive the terminal. */
export function printable(text: string): string {
  return text.replace(/(?!\n)\p{Control}/gu, ' ');
}
