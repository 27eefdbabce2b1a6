import { execFile } from 'node:child_process';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { vi } from 'vitest';
import { createProgram } from '../../apps/server/src/program.js';

const PIECE = /'([^']*)'|"([^"`\\]*)"|([\w$@%+=:,./~-]+)|(\s+#.*|\s+)|(.)/gs;
const CURL_OPTIONS = ['-X', '-H', '-d', '--data-binary'];

/** The commands of a block, each on one line. A line goes on after a backslash, and within single quotes. */
export function commandsOf(code: string): string[] {
  const commands = code.replaceAll('\\\n', '').match(/(?:#.*|'[^']*'|.)+/g) ?? [];
  return commands.filter((command) => !/^\s*(#|$)/.test(command));
}

/** Splits a command as a shell would. No shell is used, so that an example can do nothing but what is checked here. */
export function wordsOf(command: string, variables: Record<string, string>): string[] {
  const expand = (text: string) =>
    text.replace(/\$(\w*)/g, (_, name) => {
      if (!Object.hasOwn(variables, name)) throw new Error(`$${name} is not set in: ${command}`);
      return variables[name]!;
    });
  const words = [''];
  for (const [, single, double, bare, space, other] of command.trim().matchAll(PIECE)) {
    if (other) throw new Error(`${other} means something to a shell, and is not run here: ${command}`);
    if (space) words.push('');
    else words[words.length - 1] += single ?? expand(double ?? bare!);
  }
  return words.filter(Boolean);
}

/** Runs the real curl, if it is aimed at this origin alone. Gives the answer, and throws unless it is a success. */
export async function curl(args: string[], origin: string, cwd: string): Promise<any> {
  for (let at = 0; at < args.length; at++) {
    if (CURL_OPTIONS.includes(args[at]!)) at++;
    else if (!args[at]!.startsWith(`${origin}/`))
      throw new Error(`curl is given only ${CURL_OPTIONS.join(', ')} and $URL here, not ${args[at]}`);
  }
  const own = [
    '--disable',
    '--noproxy',
    '*',
    '--silent',
    '--show-error',
    '--write-out',
    '%{stderr}%{http_code}',
  ];
  const { stdout, stderr: status } = await promisify(execFile)('curl', [...own, ...args], { cwd });
  if (!status.startsWith('2')) throw new Error(`curl ${args.join(' ')} was answered ${status}: ${stdout}`);
  return /^[[{]/.test(stdout) ? JSON.parse(stdout) : stdout;
}

/** Runs a command in this process, which saves the seconds of starting one. Gives what it prints. */
export async function planogram(args: string[], variables: Record<string, string>, cwd: string) {
  const printed: unknown[] = [];
  const spies = (['log', 'error'] as const).map((stream) =>
    vi.spyOn(console, stream).mockImplementation((line) => void printed.push(line)),
  );
  const listeners = (['SIGINT', 'SIGTERM'] as const).map((name) => [name, process.listeners(name)] as const);
  try {
    const inFolder = args.map((arg) => (/\.[a-z]+$/.test(arg) ? join(cwd, arg) : arg));
    await createProgram(variables).parseAsync(inFolder, { from: 'user' });
    if (process.exitCode) throw new Error(`planogram ${args.join(' ')} failed:\n${printed.join('\n')}`);
    return printed.join('\n');
  } finally {
    process.exitCode = undefined;
    for (const spy of spies) spy.mockRestore();
    // A command expects to end with its process, and leaves its handlers behind.
    for (const [name, earlier] of listeners)
      for (const listener of process.listeners(name))
        if (!earlier.includes(listener)) process.off(name, listener);
  }
}
