import { Required } from '../../validation/fields.js';
import { listOf, NAME, nested, oneOf, TEXT } from '../../validation/shapes.js';

class SortKeyDto {
  @Required(TEXT) readonly attribute!: string;
  @Required(oneOf('asc', 'desc')) readonly direction!: 'asc' | 'desc';
}

export class SortOrderDto {
  @Required(NAME) readonly nickname!: string;
  @Required(listOf(nested(SortKeyDto), { least: 1, most: 2 })) readonly keys!: SortKeyDto[];
}
