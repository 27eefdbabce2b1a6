export const KIB = 2 ** 10;
export const MIB = 2 ** 20;
export const GIB = 2 ** 30;

export const times = <Item>(count: number, make: (index: number) => Item) =>
  Array.from({ length: count }, (_, index) => make(index));

/** The same part so many times. As text, since a million objects take long to make and to write. */
export const repeated = (part: string, count: number, separator = ',') =>
  (part + separator).repeat(count - 1) + part;

/** How often a part, with its comma, fits into a storefront body. */
export const storefrontFill = (part: string) => Math.floor((255 * KIB) / (part.length + 1));

/** How often a part of so many JSON values fits into an admin body. */
export const adminFill = (part: string, values: number) =>
  Math.floor(Math.min((32 * MIB - KIB) / (part.length + 1), 2_999_000 / values));

export const nested = (opening: string, core: string, closing: string, levels: number) =>
  opening.repeat(levels) + core + closing.repeat(levels);
