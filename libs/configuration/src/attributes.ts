import type { AttributeRegistry } from '@planogram/catalog';
import type { Configuration } from './configuration.js';
import { formulasOf } from './formulas/formulas.js';

export function attributesOf(configuration: Configuration): AttributeRegistry {
  return formulasOf(configuration).attributes;
}
