import { describeFault, Problem, type Fault, type ProblemCode } from './problem.js';

const MOST_FAULTS = 1000;
const LONGEST_QUOTE = 80;

interface Findings {
  readonly faults: Fault[];
  readonly warnings: Fault[];
  count: number;
  code: ProblemCode;
}

/** Collects every fault and warning of one input, so that the caller learns of them all at once. */
export class Faults {
  constructor(
    readonly path = '',
    private readonly findings: Findings = { faults: [], warnings: [], count: 0, code: 'invalid' },
  ) {}

  /** The same collection, reporting for a field or an element further in. */
  at(...steps: readonly (string | number)[]): Faults {
    let path = this.path;
    for (const step of steps) {
      if (typeof step === 'number') path += `[${step}]`;
      else path += path ? `.${step}` : step;
    }
    return new Faults(path, this.findings);
  }

  /** Returns undefined, so that a reader can report and give up in one statement. */
  add(message: string, code?: ProblemCode): undefined {
    if (this.findings.count++ < MOST_FAULTS) this.findings.faults.push({ path: this.path, message });
    if (code) this.findings.code = code;
    return undefined;
  }

  warn(message: string): void {
    if (this.findings.warnings.length < MOST_FAULTS)
      this.findings.warnings.push({ path: this.path, message });
  }

  get count(): number {
    return this.findings.count;
  }

  /** Whether a field, or anything in it, has had a fault. */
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
    const more = others.length ? ` (and ${others.length} more)` : '';
    throw new Problem(this.findings.code, describeFault(first) + more, this.findings.faults);
  }
}

/** A caller's value as it can stand in a message: quoted, and cut if it is long. */
export function quote(value: unknown): string {
  const text = JSON.stringify(value) ?? 'nothing';
  return text.length > LONGEST_QUOTE ? `${text.slice(0, LONGEST_QUOTE)}…` : text;
}
