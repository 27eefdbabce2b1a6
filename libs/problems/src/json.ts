/** An object from outside, whose values are still to be checked. */
export type JsonObject = Readonly<Record<string, unknown>>;

/** Whether it is a JSON object, which null and a list are not. */
export function isObject(value: unknown): value is JsonObject {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** `Array.isArray` without the `any`. */
export function isList(value: unknown): value is readonly unknown[] {
  return Array.isArray(value);
}

/** Null and undefined alike, as a request may send either for "none". */
export function isAbsent(value: unknown): value is null | undefined {
  return value === null || value === undefined;
}

/** A list as it is, nothing as no elements, and anything else as the only element. */
export function asList(value: unknown): readonly unknown[] {
  if (isList(value)) return value;
  return isAbsent(value) ? [] : [value];
}

/** Follows a path through own properties alone, so that no prototype can be reached. */
export function readPath(root: unknown, steps: readonly string[]): unknown {
  let value = root;
  for (const step of steps) {
    if (isAbsent(value) || !Object.hasOwn(value, step)) return undefined;
    value = (value as JsonObject)[step];
  }
  return value;
}

/** PostgreSQL holds neither a NUL character nor half of a surrogate pair. */
export function isStorableText(text: string): boolean {
  return !/[\0\p{Surrogate}]/u.test(text);
}

/** For text that was not written as it is, but decoded or calculated. */
export function toStorableText(text: string): string {
  return text.replace(/[\0\p{Surrogate}]/gu, '\ufffd');
}

export const UNSTORABLE_TEXT = 'must not hold a NUL character or half of a surrogate pair';

/** Whether JSON is at most so many levels deep. It looks no deeper than that. */
export function nestsWithin(value: unknown, levels: number): boolean {
  if (typeof value !== 'object' || value === null) return true;
  return levels > 0 && Object.values(value).every((inner) => nestsWithin(inner, levels - 1));
}
