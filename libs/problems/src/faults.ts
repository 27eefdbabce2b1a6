import { isList } from './json.js';
import { describeFault, Problem, type Fault, type ProblemCode } from './problem.js';

const MOST_FAULTS = 1000;
const LONGEST_QUOTE = 80;
const LONGEST_PATH = 1000;

interface Findings {
  readonly faults: Fault[];
  readonly warnings: Fault[];
  count: number;
  code: ProblemCode;
  readonly stopsWhenFull?: true;
}

/** Collects every fault and warning of one input, so that the caller learns of them all at once. */
export class Faults {
  constructor(
    readonly path = '',
    private readonly findings: Findings = { faults: [], warnings: [], count: 0, code: 'invalid' },
    private readonly onlyWarns = false,
  ) {}

  /** For input that any fault refuses whole. Once the list is full, `add` throws it, as there may be millions more. */
  static refusing(path = ''): Faults {
    return new Faults(path, { faults: [], warnings: [], count: 0, code: 'invalid', stopsWhenFull: true });
  }

  /** The same collection, reporting for a field or an element further in. */
  at(...steps: readonly (string | number)[]): Faults {
    let path = this.path;
    for (const step of steps) {
      if (typeof step === 'number') path += `[${step}]`;
      else path += path ? `.${step}` : step;
    }
    return new Faults(shorten(path, LONGEST_PATH), this.findings, this.onlyWarns);
  }

  /** The same collection, for a part that the input can do without: a fault there is only a warning. */
  get lenient(): Faults {
    return new Faults(this.path, this.findings, true);
  }

  /** Returns undefined, so that a reader can report and give up in one statement. */
  add(message: string, code?: ProblemCode): undefined {
    if (this.onlyWarns) return void this.warn(`${message}; it is left out`);
    if (this.findings.count++ < MOST_FAULTS) this.findings.faults.push({ path: this.path, message });
    if (code) this.findings.code = code;
    if (this.findings.stopsWhenFull && this.count > MOST_FAULTS) this.throwIfAny();
    return undefined;
  }

  warn(message: string): void {
    if (this.findings.warnings.length < MOST_FAULTS)
      this.findings.warnings.push({ path: this.path, message });
  }

  get count(): number {
    return this.findings.count;
  }

  /** Whether a field, anything in it, or a field whose name starts with its name has had a fault. */
  has(field: string): boolean {
    const { path } = this.at(field);
    return this.all.some((fault) => fault.path.startsWith(path));
  }

  get all(): readonly Fault[] {
    return this.findings.faults;
  }

  get warnings(): string[] {
    return this.findings.warnings.map(describeFault);
  }

  throwIfAny(): void {
    const [first, ...others] = this.findings.faults;
    if (!first) return;
    const over = this.count > MOST_FAULTS ? 'over ' : '';
    const more = others.length ? ` (and ${over}${others.length} more)` : '';
    throw new Problem(this.findings.code, describeFault(first) + more, this.findings.faults);
  }
}

/** A caller's value as it can stand in a message: quoted, and cut if it is long. */
export function quote(value: unknown): string {
  // Each part takes a character at least, so however large or deep the value is, only its first parts can show.
  let parts = 0;
  const beginningOf = (_: string, part: unknown): unknown => {
    if (parts++ > LONGEST_QUOTE) return undefined;
    return typeof part === 'string' || isList(part) ? part.slice(0, LONGEST_QUOTE) : part;
  };
  return shorten(JSON.stringify(value, beginningOf) ?? 'nothing', LONGEST_QUOTE);
}

/** A count with its noun, as it stands in a message: "1 variant", "2 variants". */
export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}

function shorten(text: string, length: number): string {
  // Half of a surrogate pair could not be stored with an import's report.
  return text.length > length ? `${text.slice(0, length).replace(/\p{Surrogate}$/u, '')}…` : text;
}
