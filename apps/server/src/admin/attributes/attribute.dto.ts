import { ATTRIBUTE_TYPES, type AttributeType } from '@planogram/catalog';
import { Optional } from '../../validation/fields.js';
import { FLAG, oneOf, TEXT } from '../../validation/shapes.js';

export class AttributeDto {
  @Optional(TEXT) readonly nickname?: string;
  @Optional(oneOf(...ATTRIBUTE_TYPES), 'By default, the type that it first appeared with')
  readonly type?: AttributeType;
  @Optional(FLAG, 'Conditions and facets may name it') readonly filterable?: boolean;
  @Optional(FLAG, 'Sort orders may name it') readonly sortable?: boolean;
  @Optional(FLAG) readonly searchable?: boolean;
  @Optional(FLAG, 'Shoppers see it and may name it') readonly visible?: boolean;
}
