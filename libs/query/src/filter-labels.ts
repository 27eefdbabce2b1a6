import {
  builtInLabel,
  collationOf,
  COLOR_FAMILY,
  DEFAULT_LOCALE,
  familyOf,
  fold,
  LABEL_LOCALES,
  labelsAttribute,
  localeChain,
  nameInFamily,
  OWN_NAME,
  SIZE,
  type ValueLabel,
} from '@planogram/catalog';
import { ALWAYS, compare } from '@planogram/conditions';
import { localeOf } from '@planogram/configuration';
import {
  everythingIn,
  mergeSpellings,
  planOf,
  type DrawnFilter,
  type DrawnValue,
  type FilterDefinition,
  type ValueCount,
} from '@planogram/planner';
import { entryOf, memoize } from '@planogram/problems';
import { filterSetOf } from './narrowing.js';
import type { ProductQuery } from './product-query.js';
import type { ResultPage } from './result-page.js';
import type { Shopper } from './shopper.js';

/** Up to so many, an attribute's labels are counted for the whole scope, so that every page shares the answer. */
const FEW_LABELS = 2000;

/** By folded value. */
type Labels = ReadonlyMap<string, string>;

interface Defined {
  readonly filter: DrawnFilter;
  readonly definition: FilterDefinition;
}

/** Where products disagree on a value's label, the most frequent one counts. */
const labelsIn = memoize((counts: readonly ValueCount[]): Labels => {
  const labels = mergeSpellings(counts).map(({ value }) => JSON.parse(String(value)) as ValueLabel);
  return new Map(labels.reverse());
});

const statedIn = memoize(
  ({ label, values = {} }: NonNullable<FilterDefinition['translations']>[string]): Labels =>
    new Map([
      ...Object.entries(values).map(([value, text]) => [fold(value), text] as const),
      ...(label === undefined ? [] : [[OWN_NAME, label] as const]),
    ]),
);

/** Puts the labels of filters into the shopper's language. Their values stay the store's own. */
export async function withLabels(
  page: ResultPage,
  query: ProductQuery,
  shopper: Shopper,
): Promise<ResultPage> {
  const { configuration } = shopper.store;
  const own = localeOf(configuration);
  if (!page.filters?.length || (shopper.locale === undefined && own === DEFAULT_LOCALE)) return page;
  const { target } = query;
  const browsed = target.kind === 'collection' ? shopper.requireCollection(target.collection) : undefined;
  const { filters: definitions } = filterSetOf(query, browsed, configuration);
  const defined = page.filters.flatMap((filter) => {
    const definition = definitions.find(({ attribute }) => attribute.code === filter.code);
    return definition ? { filter, definition } : [];
  });
  const [asked, ofStore] = [localeChain(shopper.locale), localeChain(own)];
  const found = await labelsOfProducts(defined, asked, shopper);
  return { ...page, filters: defined.map((each) => labelled(each, found.get(each) ?? [], asked, ofStore)) };
}

/** For each filter, the labels on the products that the shopper sees, the nearest locale first. */
async function labelsOfProducts(
  filters: readonly Defined[],
  locales: readonly string[],
  { scope, store }: Shopper,
): Promise<Map<Defined, Labels[]>> {
  const found = new Map<Defined, Labels[]>();
  if (locales.length === 0) return found;
  const index = store.index();
  const indexed = new Set((await index.valuesOf(LABEL_LOCALES)).keys());
  const wanted = [];
  for (const locale of locales.filter((tag) => indexed.has(fold(tag)))) {
    for (const defined of filters) {
      const { code, values } = defined.filter;
      const attribute = labelsAttribute(code, locale);
      const size = values ? (await index.valuesOf(attribute)).size : 0;
      const drawn = { kind: 'oneOf', values: values?.map(({ value }) => fold(value)) ?? [] } as const;
      const filter = size > FEW_LABELS ? compare(defined.definition.attribute, drawn) : ALWAYS;
      if (size > 0) wanted.push({ defined, count: { attribute, filter } });
    }
  }
  const everything = everythingIn(scope);
  const counted = await Promise.all(
    wanted.map(({ count }) => index.search(planOf(everything, { filter: count.filter, counts: [count] }))),
  );
  wanted.forEach(({ defined }, place) =>
    entryOf(found, defined, () => []).push(labelsIn(counted[place]?.counts[0] ?? [])),
  );
  return found;
}

/** What the filter set states comes first, then what products say, then what is built in. */
function labelled(
  { filter, definition }: Defined,
  ofProducts: readonly Labels[],
  asked: readonly string[],
  ofStore: readonly string[],
): DrawnFilter {
  const { attribute, translations = {}, order, hasBuiltInLabel } = definition;
  const { code, label } = filter;
  const stated = asked.flatMap((locale) => (translations[locale] ? statedIn(translations[locale]) : []));
  const find = (among: readonly Labels[], key: string): string | undefined =>
    among.map((labels) => labels.get(key)).find(Boolean);
  const locales = [...asked, ...ofStore];
  const isForeign = asked.length > 0 && asked.at(-1) !== ofStore.at(-1);
  const isOptionName = familyOf(code) === 'options' && fold(label) === fold(nameInFamily(code));
  const hasBuiltInValues = attribute.type === 'boolean' || code === COLOR_FAMILY || code === SIZE;

  const relabel = (values: readonly DrawnValue[]): DrawnValue[] => {
    const relabelled = values.map((each) => ({
      ...each,
      label:
        find([...stated, ...ofProducts], fold(each.value)) ??
        ((hasBuiltInValues && builtInLabel(each.label, locales)) || each.label),
      children: each.children && relabel(each.children),
    }));
    if (order !== 'alphabetical') return relabelled;
    const collate = collationOf(locales[0] ?? DEFAULT_LOCALE);
    return relabelled.sort((left, right) => collate(left.label, right.label));
  };
  return {
    ...filter,
    label:
      find(isOptionName ? [...stated, ...ofProducts] : stated, OWN_NAME) ??
      // A label that the store chose is in its own language already.
      builtInLabel(label, hasBuiltInLabel ? locales : isForeign ? asked : []) ??
      label,
    values: filter.values && relabel(filter.values),
  };
}
