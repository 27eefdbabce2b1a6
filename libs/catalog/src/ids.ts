const MAX_ID = 2 ** 53;
export const ID_RULE = 'must be a whole number up to 2^53, as a number, a string or a Shopify GID';

const DIGITS_OR_GID = /^(?:gid:\/\/shopify\/\w+\/)?(\d{1,20})(?:\?.*)?$/;

/** A number, a numeric string and a Shopify GID are the same id. Anything else gives undefined. */
export function parseId(value: unknown): number | undefined {
  if (typeof value === 'number') {
    return Number.isInteger(value) && value >= 0 && value <= MAX_ID ? Math.abs(value) : undefined;
  }
  const digits = typeof value === 'string' ? DIGITS_OR_GID.exec(value)?.[1] : undefined;
  return digits !== undefined && BigInt(digits) <= MAX_ID ? Number(digits) : undefined;
}

/** A company or inventory location's id: its GID and its number are the same location. */
export function locationIdOf(value: string | number): string {
  return String(value).replace(/^gid:\/\/shopify\/(?:Company)?Location\/(?=\d+$)/, '');
}
