import { Optional, Required } from '../../validation/fields.js';
import { listOf, nested, OBJECT, oneOf, scalar } from '../../validation/shapes.js';

const isPattern = (value: unknown): boolean =>
  typeof value === 'string' && /^(\*|[\w*-]{1,50}:[\w*-]{1,50})$/.test(value);

const ACTION_OR_LIST = scalar(
  'must be an action such as "rules:write" or "rules:*", or a list of them',
  (value) => (Array.isArray(value) ? value.length > 0 && value.every(isPattern) : isPattern(value)),
  { oneOf: [{ type: 'string' }, { type: 'array', items: { type: 'string' } }] },
);

export class StatementDto {
  @Required(oneOf('allow', 'deny')) readonly effect!: 'allow' | 'deny';
  @Required(ACTION_OR_LIST) readonly action!: string | string[];
  @Optional(OBJECT, 'JSONLogic over `resource`') readonly constraint?: object;
}

export class ApiKeyDto {
  @Required(listOf(nested(StatementDto), { most: 100 })) readonly statements!: StatementDto[];
}
