import { Optional, Required } from '../../validation/fields.js';
import { FLAG, listOf, TEXT, TEXT_OR_NUMBER } from '../../validation/shapes.js';

export class CompanyLocationDto {
  @Optional(TEXT_OR_NUMBER) readonly company?: string;
  @Optional(TEXT) readonly name?: string;
  @Required(listOf(TEXT_OR_NUMBER, { most: 250 }), 'Its buyers see the union of the active ones')
  readonly catalogs!: string[];
}

export class InventoryLocationDto {
  @Optional(TEXT) readonly name?: string;
  @Required(FLAG, 'Its stock does not count at retail') readonly b2bOnly!: boolean;
}
