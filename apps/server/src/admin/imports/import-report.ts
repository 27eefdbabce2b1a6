import { ApiProperty } from '@nestjs/swagger';
import { describeFault, Problem } from '@planogram/problems';

const MOST_LINES = 1000;

class LineNote {
  @ApiProperty() readonly line!: number;
  @ApiProperty() readonly message!: string;
}

/** What went wrong in a file, by line. */
class FileReport {
  @ApiProperty({
    type: [LineNote],
    description: `At most ${MOST_LINES}. What they concern was left as it was`,
  })
  readonly problems: LineNote[] = [];
  @ApiProperty() problemCount: number = 0;

  addProblem(line: number, message: string): void {
    if (this.problemCount++ >= MOST_LINES) return;
    this.problems.splice(this.problems.findLastIndex((problem) => problem.line <= line) + 1, 0, {
      line,
      message,
    });
  }

  /** Refuses the whole file, with its problems as the faults. */
  refusal(reason: string): Problem {
    const faults = this.problems.map(({ line, message }) => ({ path: `line ${line}`, message }));
    return new Problem('invalid', faults[0] ? `${reason} ${describeFault(faults[0])}` : reason, faults);
  }
}

export class ImportReport extends FileReport {
  @ApiProperty({ description: 'Read and stored, drafts included' }) products: number = 0;
  @ApiProperty() variants: number = 0;
  @ApiProperty({ description: 'How many products were new or differed' }) changed: number = 0;
  @ApiProperty({ type: [LineNote] }) readonly warnings: LineNote[] = [];

  addWarning(line: number, message: string): void {
    if (this.warnings.length < MOST_LINES) this.warnings.push({ line, message });
  }
}

export class PriceReport extends FileReport {
  @ApiProperty({ description: 'How many variants got their price' }) prices: number = 0;
  @ApiProperty({ type: [String] }) warnings: readonly string[] = [];
}

export class OrderReport extends FileReport {
  @ApiProperty({ description: 'Read, the cancelled ones included' }) orders: number = 0;
  @ApiProperty() cancelled: number = 0;
  @ApiProperty({ description: 'Those that were matched to a product' }) items: number = 0;
}
