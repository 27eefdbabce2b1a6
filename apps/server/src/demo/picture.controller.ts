import { Controller, Get, Param, Res } from '@nestjs/common';
import { ApiExcludeController } from '@nestjs/swagger';
import { drawPicture, PICTURE_PATH } from '@planogram/demo';
import { Problem } from '@planogram/problems';
import type { FastifyReply } from 'fastify';

@ApiExcludeController()
@Controller(PICTURE_PATH)
export class PictureController {
  @Get(':file')
  picture(@Param('file') file: string, @Res({ passthrough: true }) reply: FastifyReply): string {
    const picture = drawPicture(file.replace(/\.svg$/, ''));
    if (!picture) throw new Problem('not_found', 'There is no such picture.');
    void reply.type('image/svg+xml').header('cache-control', 'public, max-age=86400');
    return picture;
  }
}
