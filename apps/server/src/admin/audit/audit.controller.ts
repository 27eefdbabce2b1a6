import { Get, Query } from '@nestjs/common';
import { ApiExtraModels, ApiProperty, ApiQuery } from '@nestjs/swagger';
import { AuditLog, Database } from '@planogram/database';
import { Faults } from '@planogram/problems';
import { checkStorable } from '../../validation/check-storable.js';
import { Optional } from '../../validation/fields.js';
import { readDto } from '../../validation/read-dto.js';
import { TEXT } from '../../validation/shapes.js';
import { AdminController, Does, Granted } from '../access/admin.guard.js';
import { Authority } from '../access/authority.js';
import { ApiPagedResponse, pageOfAllowed, PagingDto, type Paged } from '../paging.js';

class AuditQueryDto extends PagingDto {
  @Optional(TEXT) readonly actor?: string;
  @Optional(TEXT, 'Such as `rules` or `products`') readonly kind?: string;
  @Optional(TEXT) readonly resourceId?: string;
}

class AuditEntry {
  @ApiProperty() readonly id!: number;
  @ApiProperty() readonly at!: string;
  @ApiProperty({ description: '`owner`, `api-keys/<name>`, `cli`, `shopify` or `demo`' })
  readonly actor!: string;
  @ApiProperty({ enum: ['create', 'update', 'delete', 'rotate'] }) readonly action!: string;
  @ApiProperty() readonly kind!: string;
  @ApiProperty() readonly resourceId!: string;
  @ApiProperty({ type: Object, nullable: true }) readonly before!: object | null;
  @ApiProperty({ type: Object, nullable: true }) readonly after!: object | null;
}

@AdminController('audit-log')
@ApiExtraModels(AuditEntry)
export class AuditController {
  private readonly log: AuditLog;

  constructor(database: Database) {
    this.log = new AuditLog(database.prisma);
  }

  @Get()
  @Does('audit-log:read', 'List every change, the latest first')
  @ApiQuery({ type: AuditQueryDto })
  @ApiPagedResponse(AuditEntry)
  list(@Query() query: unknown, @Granted() authority: Authority): Promise<Paged<AuditEntry>> {
    const faults = new Faults();
    checkStorable(query, faults);
    const { page, limit, ...filter } = readDto(AuditQueryDto, query, 'refuse', faults);
    const entries = {
      read: (offset: number, most: number) => this.log.page(filter, offset, most),
      count: () => this.log.count(filter),
    };
    return pageOfAllowed(entries, { page, limit }, authority);
  }
}
