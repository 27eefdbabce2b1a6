import type { DynamicModule } from '@nestjs/common';
import { GraphQLModule } from '@nestjs/graphql';
import { MercuriusDriver, type MercuriusDriverConfig } from '@nestjs/mercurius';
import { GRAPHQL_PATH } from '../http/routes.js';
import type { Log } from '../runtime/log.js';
import { errorFormatter } from './error-formatter.js';
import { ErrorExtensions } from './error.object.js';
import { checkQuerySize, checkQueryText } from './query-limits.js';

const MOST_TOKENS = 5000;
// Up to four times as many are held, counting the faulty ones, and the largest takes 2 MB.
const CACHED_QUERIES = 25;

export function graphqlModule(log: Log): DynamicModule {
  return GraphQLModule.forRoot<MercuriusDriverConfig>({
    driver: MercuriusDriver,
    path: GRAPHQL_PATH,
    autoSchemaFile: true,
    sortSchema: true,
    graphiql: false,
    graphql: { parseOptions: { maxTokens: MOST_TOKENS } },
    cache: CACHED_QUERIES,
    hooks: {
      preParsing: (_schema, text) => checkQueryText(text),
      preValidation: (_schema, document) => checkQuerySize(document),
    },
    buildSchemaOptions: { orphanedTypes: [ErrorExtensions] },
    errorFormatter: errorFormatter(log),
  });
}
