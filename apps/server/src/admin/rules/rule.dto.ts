import { Optional, Required } from '../../validation/fields.js';
import {
  CONDITION,
  DATE,
  ID,
  listOf,
  NAME,
  nested,
  NUMBER,
  oneOf,
  TEXT,
  wholeNumber,
} from '../../validation/shapes.js';

class ScheduledDto {
  @Optional(CONDITION, 'A condition, or JSONLogic, that must hold') readonly when?: unknown;
  @Optional(DATE, 'Included') readonly startsAt?: string | number;
  @Optional(DATE, 'Not included') readonly endsAt?: string | number;
}

class PinDto extends ScheduledDto {
  @Required(ID) readonly productId!: number;
  @Optional(wholeNumber(1), 'Its 1-based place after the links. Without one, it leads')
  readonly position?: number;
}

export class RuleDto extends ScheduledDto {
  @Required(TEXT, 'The handle of the collection that it merchandises') readonly collection!: string;
  @Optional(oneOf('active', 'draft')) readonly status?: 'active' | 'draft';
  @Optional(NUMBER, 'Among several rules, the lowest applies') readonly priority?: number;
  @Optional(listOf(NAME), 'The sorts that it is for; only the default one if absent')
  readonly sortOrders?: string[];
  @Optional(listOf(nested(PinDto), { most: 1000 })) readonly pins?: PinDto[];
  @Optional(listOf(CONDITION, { most: 20 }), 'A product belongs to the first that it matches')
  readonly groups?: unknown[];
  @Optional(CONDITION, 'Products that match it and no group come last') readonly bury?: unknown;
  @Optional(listOf(ID), 'Hidden under any sort, even if another rule applies')
  readonly hiddenProductIds?: number[];
}
