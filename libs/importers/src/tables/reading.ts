/** What a cell means, or the rest of a sentence that begins with its text and says why it means nothing. */
export type Reading<Value> = { readonly value: Value } | { readonly fault: string };

/** Learns which of several conventions a file follows from the cells that allow only one. */
export class Evidence<Convention> {
  private readonly seen = new Set<Convention>();

  note(convention: Convention | undefined): void {
    if (convention !== undefined) this.seen.add(convention);
  }

  /** Undefined if no cell tells, or if cells disagree. */
  get verdict(): Convention | undefined {
    return this.seen.size === 1 ? [...this.seen][0] : undefined;
  }
}
