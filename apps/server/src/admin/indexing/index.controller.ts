import { Get, HttpCode, Post } from '@nestjs/common';
import { ApiOkResponse, ApiOperation, ApiProperty } from '@nestjs/swagger';
import { ChangeFeed } from '@planogram/database';
import { ServedIndex } from '@planogram/indexing';
import { AdminController } from '../admin.guard.js';

class IndexStatus {
  @ApiProperty({ enum: ['embedded', 'typesense'] }) readonly engine!: string;
  @ApiProperty({ type: String, nullable: true, description: 'In Typesense, the name of its collection' })
  readonly name!: string | null;
  @ApiProperty({ description: 'The revision of the latest write' }) readonly revision!: number;
  @ApiProperty({ description: 'Every write up to this revision is served' })
  readonly indexedRevision!: number;
}

@AdminController('index')
export class IndexController {
  constructor(
    private readonly index: ServedIndex,
    private readonly feed: ChangeFeed,
  ) {}

  @Get()
  @ApiOperation({ summary: 'How far the index has come' })
  @ApiOkResponse({ type: IndexStatus })
  async status(): Promise<IndexStatus> {
    const { revision, indexedRevision, index } = await this.feed.refresh();
    return { engine: this.index.engine.kind, name: index?.name ?? null, revision, indexedRevision };
  }

  @Post('flush')
  @HttpCode(200)
  @ApiOperation({ summary: 'Answer once every write accepted before this call is served' })
  @ApiOkResponse({ type: IndexStatus })
  async flush(): Promise<IndexStatus> {
    await this.index.flush();
    return this.status();
  }
}
