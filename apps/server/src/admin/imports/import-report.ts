import { ApiProperty } from '@nestjs/swagger';

const MOST_LINES = 1000;

export class LineNote {
  @ApiProperty() readonly line!: number;
  @ApiProperty() readonly message!: string;
}

export class ImportReport {
  @ApiProperty({ description: 'Read and stored, drafts included' }) products: number = 0;
  @ApiProperty() variants: number = 0;
  @ApiProperty({ description: 'How many products were new or differed' }) changed: number = 0;
  @ApiProperty({
    type: [LineNote],
    description: `The first ${MOST_LINES}. Their products were left as they were`,
  })
  readonly problems: LineNote[] = [];
  @ApiProperty() problemCount: number = 0;
  @ApiProperty({ type: [LineNote] }) readonly warnings: LineNote[] = [];

  addProblem(line: number, message: string): void {
    if (this.problemCount++ < MOST_LINES) this.problems.push({ line, message });
  }

  addWarning(line: number, message: string): void {
    if (this.warnings.length < MOST_LINES) this.warnings.push({ line, message });
  }
}
