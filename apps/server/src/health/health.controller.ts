import { Controller, Get } from '@nestjs/common';
import { ApiOperation, ApiTags } from '@nestjs/swagger';
import { ServedIndex } from '@planogram/indexing';
import { Problem } from '@planogram/problems';

@ApiTags('health')
@Controller('health')
export class HealthController {
  constructor(private readonly index: ServedIndex) {}

  @Get('live')
  @ApiOperation({ summary: 'Whether the process answers' })
  live(): { status: string } {
    return { status: 'live' };
  }

  @Get('ready')
  @ApiOperation({ summary: 'Whether storefront requests give right answers' })
  async ready(): Promise<{ status: string }> {
    if (await this.index.isReady()) return { status: 'ready' };
    throw new Problem('index_not_ready', 'The index is being built.');
  }
}
