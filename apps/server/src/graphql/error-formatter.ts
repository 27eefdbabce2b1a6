import { isList, Problem } from '@planogram/problems';
import { GraphQLError, type ExecutionResult, type GraphQLFormattedError } from 'graphql';
import type { MercuriusContext } from 'mercurius';
import { reportProblem } from '../http/problem.filter.js';
import type { Log } from '../runtime/log.js';

const MOST_LOCATIONS = 10;
const LONGEST_MESSAGE = 1000;

interface Formatted {
  readonly statusCode: number;
  readonly response: ExecutionResult;
}

/** Gives each error the code, status and faults of its problem document, under `extensions`. */
export function errorFormatter(
  log: Log,
): (execution: ExecutionResult, context: MercuriusContext) => Formatted {
  return ({ data = null, errors = [] }, { reply }) => {
    const formatted = errors.flatMap(causesOf).map((error) => format(error, reply.request.id, log));
    const statuses = formatted.map(({ extensions }) => Number(extensions?.status));
    // A query that ran is a 200 even if it failed, except for a wrong token.
    const ran = formatted.some(({ path }) => path !== undefined) && !statuses.includes(401);
    return {
      statusCode: ran ? 200 : (statuses[0] ?? 200),
      response: { data, errors: formatted as GraphQLError[] },
    };
  };
}

/** Mercurius wraps all the faults of a query in one error, which says only that there were some. */
function causesOf(error: Error): Error[] {
  const { errors } = ((error as GraphQLError).originalError ?? error) as { errors?: unknown };
  return isList(errors) && errors.length ? (errors as Error[]) : [error];
}

function format(error: Error, requestId: string, log: Log): GraphQLFormattedError {
  const { originalError, path, locations } = error as Partial<GraphQLError>;
  const cause = originalError ?? error;
  // Without a path, no resolver ran: the query or the body around it was refused.
  const isInQuery = path === undefined && !(cause instanceof Problem);
  const { detail, code, status, errors } = reportProblem(
    isInQuery ? new Problem('unreadable_body', faultOfQuery(error)) : cause,
    requestId,
    log,
  );
  return {
    message: detail,
    locations: locations?.slice(0, MOST_LOCATIONS),
    path,
    extensions: { code, status, errors },
  };
}

function faultOfQuery(error: Error): string {
  if (error instanceof RangeError) return 'The query nests too deeply.';
  // Each of a variable's faults quotes its whole value, before it says what is wrong.
  const [{ message }, half] = [error, LONGEST_MESSAGE / 2];
  return message.length > LONGEST_MESSAGE ? `${message.slice(0, half)} … ${message.slice(-half)}` : message;
}
