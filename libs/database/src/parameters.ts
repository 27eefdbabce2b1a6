import { Prisma } from './generated/client.js';

// Prisma and the driver each escape and copy every element of a list. One value passes through many times quicker.

/** A `bigint[]`. */
export function idArray(ids: readonly number[]): Prisma.Sql {
  return Prisma.sql`${`{${ids.join()}}`}::bigint[]`;
}

/** A row of `json` for each value, for use in `ROWS FROM`. As bytes, its quotes need no escaping. */
export function jsonRows(values: readonly (object | null)[]): Prisma.Sql {
  return Prisma.sql`json_array_elements(convert_from(${Buffer.from(JSON.stringify(values))}, 'UTF8')::json)`;
}

/**
 * `ANY` of some ids. The subquery hides them from the planner, which takes longer to weigh each than the statement to run.
 * Only for a column that leads an index: as a filter, hidden ids are compared one by one.
 */
export function anyId(ids: readonly number[]): Prisma.Sql {
  return Prisma.sql`ANY((SELECT ${idArray(ids)})::bigint[])`;
}

export function anyText(texts: readonly string[]): Prisma.Sql {
  return Prisma.sql`ANY((SELECT ${texts}::text[])::text[])`;
}
