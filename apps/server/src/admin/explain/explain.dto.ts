import { StorefrontRequestDto } from '../../storefront/storefront-request.dto.js';
import { Optional, Required } from '../../validation/fields.js';
import { DATE, OBJECT, TEXT_OR_NUMBER } from '../../validation/shapes.js';

export class ExplainDto {
  @Required(TEXT_OR_NUMBER, "A collection's handle") readonly browse!: string;
  @Optional(OBJECT, `A storefront request, as in ${StorefrontRequestDto.name}`) readonly request?: object;
  @Optional(OBJECT, 'An unsaved rule, taken as active. With an `id`, it stands in for that rule')
  readonly draft?: Readonly<Record<string, unknown>>;
  @Optional(DATE, 'The time of the request; now by default') readonly at?: string | number;
}
