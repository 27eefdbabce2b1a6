import { Optional } from '../../validation/fields.js';
import { oneOf } from '../../validation/shapes.js';

export class StorefrontTokenDto {
  @Optional(
    oneOf('signed', 'trusted'),
    'Whether a company location must be signed (the default) or is taken as sent',
  )
  readonly b2b?: 'signed' | 'trusted';
}
