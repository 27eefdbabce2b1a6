import { Field, Float, Int, ObjectType } from '@nestjs/graphql';
import { ApiProperty, ApiPropertyOptional } from '@nestjs/swagger';
import { FILTER_TYPES } from '@planogram/planner';
import { ShownSwatch } from './shown-product.js';
import { Shown } from './shown.decorator.js';

const NULLABLE = { nullable: true };

@ObjectType('FilterValue')
class ShownFilterValue {
  @Shown(String) readonly value!: string;
  @Shown(String) readonly label!: string;
  @Shown(Int) readonly count!: number;
  @Shown(Boolean) readonly selected!: boolean;
  @Shown(ShownSwatch, NULLABLE) readonly swatch!: ShownSwatch | null;
  @Field(() => [ShownFilterValue], NULLABLE)
  @ApiPropertyOptional({ type: () => [ShownFilterValue], description: 'In a tree' })
  readonly children?: readonly ShownFilterValue[];
}

@ObjectType('Filter')
export class ShownFilter {
  @Shown(String) readonly code!: string;
  @Shown(String) readonly label!: string;
  @Field(() => String, { description: FILTER_TYPES.join(', ') })
  @ApiProperty({ enum: FILTER_TYPES })
  readonly type!: string;
  @Shown([ShownFilterValue], NULLABLE) readonly values?: readonly ShownFilterValue[];
  @Shown(Float, NULLABLE) readonly min?: number;
  @Shown(Float, NULLABLE) readonly max?: number;
  @Shown(Boolean, NULLABLE) readonly isDate?: boolean;
}
