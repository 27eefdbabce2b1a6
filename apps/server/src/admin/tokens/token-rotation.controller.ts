import { HttpCode, Param, Post } from '@nestjs/common';
import { ApiOperation } from '@nestjs/swagger';
import type { TokenBody } from '@planogram/configuration';
import { StoreWriter } from '@planogram/database';
import { AdminController } from '../admin.guard.js';
import { present, type Presented } from '../resources/resource.service.js';
import { replaceBody } from '../resources/save-resource.js';
import { freshCredentials, TOKEN } from './token.resource.js';

@AdminController(TOKEN.kind)
export class TokenRotationController {
  constructor(private readonly writer: StoreWriter) {}

  @Post(':name/rotate')
  @HttpCode(200)
  @ApiOperation({ summary: 'Replace the token and its signing secret; the old ones stop working at once' })
  rotate(@Param('name') name: string): Promise<Presented & Pick<TokenBody, 'signingSecret'>> {
    return this.writer.write(async (write) => {
      const { b2b } = present(TOKEN, name, write.configuration) as Presented & TokenBody;
      const credentials = freshCredentials();
      await replaceBody(write, TOKEN, name, { ...credentials, b2b });
      return { ...present(TOKEN, name, write.configuration), signingSecret: credentials.signingSecret };
    });
  }
}
