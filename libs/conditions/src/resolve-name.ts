import { canonicalCode, familyOf, type Attribute, type AttributeRegistry } from '@planogram/catalog';
import { quote, suggestNearest, type Faults } from '@planogram/problems';

/**
 * The attribute that a shopper names. A member of a family that is unknown or hidden is undefined without a
 * fault, and none is ever suggested, so that asking reveals nothing.
 */
export function resolveForShopper(
  name: string,
  attributes: AttributeRegistry,
  faults: Faults,
): Attribute | undefined {
  const attribute = attributes.find(name);
  if (attribute?.visible) return attribute;
  if (familyOf(canonicalCode(name))) return undefined;
  const offered = attributes.all
    .filter(({ code, visible }) => visible && !familyOf(code))
    .map(({ code }) => code);
  return faults.add(`unknown attribute ${quote(name)}.${suggestNearest(name, offered)}`);
}

/** The attribute that an admin names. A member of a family that no product has yet is undefined, with a warning. */
export function resolveForAdmin(
  name: string,
  attributes: AttributeRegistry,
  faults: Faults,
  otherNames: Iterable<string> = [],
): Attribute | undefined {
  const attribute = attributes.find(name);
  if (attribute) return attribute;
  const codes = attributes.all.map(({ code }) => code);
  const family = familyOf(canonicalCode(name));
  if (!family)
    return faults.add(`unknown attribute ${quote(name)}.${suggestNearest(name, [...codes, ...otherNames])}`);
  const relatives = codes.filter((code) => familyOf(code) === family);
  faults.warn(`no product has ${quote(name)} yet.${suggestNearest(name, relatives)}`);
  return undefined;
}
