import type { AttributeRegistry } from '@planogram/catalog';
import {
  isRootName,
  namesIn,
  operationOf,
  OPERATORS,
  walkLogic,
  type Logic,
  type Visited,
} from '@planogram/logic';
import { asList, Faults } from '@planogram/problems';
import type { FormulaBody } from '../resources.js';
import { resolveName } from './names.js';

/** Stand-ins for what is no attribute: a cost, and anything that cannot be told from the formula's text. */
export const COST = '$cost';
export const ANYTHING = '$anything';
export const CURRENCY = '$currency';

const FOLLOWING_PATHS = ['get', 'exists', 'pick'];

// A field of the raw product or of a variant gives away what these attributes hold.
const ATTRIBUTES_OF_FIELD = new Map<string, readonly string[]>([
  ...[
    'title',
    'handle',
    'vendor',
    'product_type',
    'category',
    'status',
    'tags',
    'created_at',
    'updated_at',
    'published_at',
    'compare_at_price',
    'inventory_quantity',
  ].map((name) => [name, [name]] as const),
  ['body_html', ['description']],
  ['sku', ['sku', 'variants.sku']],
  ['barcode', ['variants.barcode']],
  ['price', ['price', 'variants.price']],
  ['available', ['variants.available']],
  ['cost', [COST]],
  ['currency', [CURRENCY]],
]);

/** What one formula reads, which decides whether its result is confidential, priced or bound to the clock. */
export interface Readings {
  /** The attributes that it names. */
  readonly named: ReadonlySet<string>;
  /** Those, and whatever its raw fields may give away. It errs on the side of too many. */
  readonly exposed: ReadonlySet<string>;
  readonly clocks: ReadonlySet<'hourly' | 'daily'>;
}

/** What a formula reads itself, without following other formulas. */
export function readingsOf({ logic, type }: FormulaBody, attributes: AttributeRegistry): Readings {
  const [named, exposed, clocks] = [new Set<string>(), new Set<string>(), new Set<'hourly' | 'daily'>()];
  const fields = new Set<string>();
  let readsVariants = false;
  const readRaw = (path: readonly string[], parent?: Visited['parent']): void => {
    const [field, ...rest] = path;
    const further = pathsTakenBy(parent);
    if (field === undefined || (field === 'metafields' && rest.length < 2)) {
      if (!further) exposed.add(ANYTHING);
      for (const each of further ?? []) readRaw([...path, ...each.split('.')]);
    } else if (field === 'metafields') exposed.add(['metafields', ...rest.slice(0, 2)].join('.'));
    else for (const step of path) fields.add(step);
    readsVariants ||= field === 'variants';
  };
  walkLogic(logic, new Faults(), (operation) => {
    const { operator, args, loop } = operation;
    const clock = OPERATORS.get(operator)?.clock;
    if (clock) clocks.add(clock);
    if (
      ['var', 'missing', 'missing_some'].includes(operator) &&
      hasComputed(operator === 'var' ? args.slice(0, 1) : args)
    )
      exposed.add(ANYTHING);
    if (FOLLOWING_PATHS.includes(operator)) {
      for (const step of pathsTakenBy(operation)?.flatMap((path) => path.split('.')) ?? [ANYTHING])
        fields.add(step);
    }
    for (const name of namesIn(operation)) {
      const source = loop && !isRootName(name) ? undefined : resolveName(name, attributes);
      if (source?.kind === 'raw') readRaw(source.path, operation.parent);
      else if (source) named.add(source.kind === 'absent' ? source.code : source.attribute.code);
      else for (const step of name.split('.')) fields.add(step);
    }
  });
  // Only a json result can hold a whole variant, which would carry its cost along.
  if (readsVariants && (fields.has(ANYTHING) || type === 'json')) exposed.add(ANYTHING);
  if (readsVariants && ['title', 'option1', 'option2', 'option3'].some((field) => fields.has(field)))
    fields.add('options');
  const options = fields.has('options')
    ? attributes.all.filter(({ code }) => code.startsWith('options.')).map(({ code }) => code)
    : [];
  const variantMetafields = (readsVariants && fields.has('metafields') ? attributes.all : [])
    .map(({ code }) => code)
    .filter((code) => code.startsWith('variants.metafields.') && fields.has(code.split('.').at(-1) ?? ''));
  for (const code of [
    ...named,
    ...variantMetafields,
    ...options,
    ...[...fields].flatMap((field) => ATTRIBUTES_OF_FIELD.get(field) ?? []),
  ])
    exposed.add(code);
  return { named, exposed, clocks };
}

/** The paths that a `get`, `exists` or `pick` follows, if they are written out. */
function pathsTakenBy(operation: Visited['parent']): string[] | undefined {
  if (!operation || !FOLLOWING_PATHS.includes(operation.operator)) return undefined;
  const paths = asList(operation.args[1]);
  return paths.every((path) => typeof path === 'string') && !hasComputed(operation.args.slice(2))
    ? [...paths]
    : undefined;
}

function hasComputed(args: readonly Logic[]): boolean {
  return args.flat().some((arg) => operationOf(arg) !== undefined);
}
