import { GraphQLScalarType } from 'graphql';

/** A scalar without functions of its own passes any value through, in literals and variables alike. */
export const JsonScalar = new GraphQLScalarType({ name: 'JSON', description: 'Any JSON value' });
