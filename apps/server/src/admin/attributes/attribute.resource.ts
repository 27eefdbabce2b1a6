import {
  BUILT_IN_ATTRIBUTES,
  canonicalCode,
  defineAttribute,
  familyOf,
  type Attribute,
} from '@planogram/catalog';
import { resolveForAdmin } from '@planogram/conditions';
import { attributesOf, type Configuration } from '@planogram/configuration';
import { isIndexed } from '@planogram/indexing';
import { quote, type Faults } from '@planogram/problems';
import { FLAG } from '../../validation/shapes.js';
import type { ResourceType } from '../resources/resource-type.js';
import { AttributeDto } from './attribute.dto.js';

export const ATTRIBUTE: ResourceType<'attributes', AttributeDto> = {
  kind: 'attributes',
  noun: 'attribute',
  key: 'code',
  dto: AttributeDto,
  readOnly: { builtIn: FLAG },
  builtIn: new Map([...BUILT_IN_ATTRIBUTES.keys()].map((code) => [code, {}])),
  rechecksUsers: true,
  canonicalId: canonicalCode,

  toBody(settings, { id, before, configuration, faults }) {
    const found = before?.body.found;
    if (familyOf(id) === 'calculated') faults.at('code').add('calculated attributes are not supported');
    else resolveForAdmin(id, attributesOf(configuration), faults.at('code'));
    checkSettings(defineAttribute(id, { ...found, ...settings }), faults);
    return { found, settings };
  },

  // An attribute that products have stays known.
  remainsOf: ({ found }) => found && { found },

  affected: ({ id, earlier, later }) =>
    indexedFormOf(id, earlier) === indexedFormOf(id, later) ? {} : 'all',

  present(code, _body, configuration) {
    const { holds, ...attribute } = attributesOf(configuration).get(code);
    return { ...attribute, builtIn: BUILT_IN_ATTRIBUTES.has(code) };
  },
};

function checkSettings(
  { code, type, holds, filterable, sortable, visible }: Attribute,
  faults: Faults,
): void {
  const builtIn = BUILT_IN_ATTRIBUTES.get(code)?.attribute;
  const fixedType = builtIn?.type ?? (familyOf(code) === 'options' ? 'text' : type);
  if (type !== fixedType) faults.at('type').add(`the type of ${quote(code)} is always ${fixedType}`);
  if (type === 'json' && filterable) faults.at('filterable').add('an attribute of type json does not filter');
  if (sortable && (holds === 'perVariant' || type === 'json' || type === 'list')) {
    faults.at('sortable').add(`${quote(code)} has no single value to sort a product by`);
  }
  if (code === 'id' && !visible) faults.at('visible').add('the id is always returned');
}

/** All that an index depends on. The other flags and the nickname are read when a request is answered. */
function indexedFormOf(code: string, configuration: Configuration): string {
  const attribute = attributesOf(configuration).get(code);
  return JSON.stringify([
    attribute.type,
    isIndexed(attribute),
    familyOf(code) === 'named_tags' && attribute.visible,
  ]);
}
