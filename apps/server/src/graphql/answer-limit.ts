import type { FieldMiddleware } from '@nestjs/graphql';
import { isList, isObject, memoize, Problem } from '@planogram/problems';
import { Kind, type FieldNode, type SelectionSetNode } from 'graphql';
import type { GraphqlContext } from './graphql-context.js';

const MOST_FIELDS = 500_000;

const propertyOf = memoize(({ name }: FieldNode) =>
  name.value.replace(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`),
);

/** Counts the fields that a list of products will give, before any is resolved: aliases multiply what a small query costs. */
export const limitAnswer: FieldMiddleware<unknown, GraphqlContext> = async ({ context, info }, next) => {
  const count = (value: unknown, set: SelectionSetNode | undefined): void => {
    if (!set) return;
    if (isList(value)) return value.forEach((element) => count(element, set));
    if (!isObject(value)) return;
    for (const selection of set.selections) {
      if ((context.fields = (context.fields ?? 0) + 1) > MOST_FIELDS)
        throw new Problem(
          'invalid',
          'A GraphQL answer has at most 500,000 fields of products. Ask for smaller pages.',
        );
      if (selection.kind === Kind.FIELD) count(value[propertyOf(selection)], selection.selectionSet);
      else if (selection.kind === Kind.INLINE_FRAGMENT) count(value, selection.selectionSet);
      else count(value, info?.fragments[selection.name.value]?.selectionSet);
    }
  };
  const products: unknown = await next();
  for (const { selectionSet } of info?.fieldNodes ?? []) count(products, selectionSet);
  return products;
};
