import { Checkbox, MultiSelect } from '@mantine/core';
import type { ReactNode } from 'react';
import { useChoices } from '../api/resources';
import { Fault } from '../parts/fault';
import { Choice, TagsField, TextField } from '../parts/fields';
import { Section } from '../parts/page';
import type { Editing } from '../resources/use-editing';
import { EVERY_COLLECTION, handlesOf, MATCHES } from './rule-target';

// Outside a search it stands for the default sort, whichever that is in each collection.
const DEFAULT_SORT = 'relevance';

type Choices = { value: string; label: string }[];

/** The searches or the collections that a rule is for. */
export function TargetFields(editing: Editing<'rules'>): ReactNode {
  const { draft, change, errorAt } = editing;
  const { query } = draft;
  if (!query) return <Collections {...editing} />;
  return (
    <Section title="Searches">
      <Choice
        label="The search"
        options={MATCHES}
        value={query.match}
        onChange={(match) => change({ query: match === 'any' ? { match } : { ...query, match } })}
      />
      {query.match !== 'any' && (
        <>
          <TagsField
            label="Terms"
            error={errorAt('query')}
            value={query.terms ?? []}
            onChange={(terms) => change({ query: { ...query, terms } })}
          />
          <Checkbox
            label="In any form"
            description="“dress” then also matches “dresses”."
            checked={query.anyForm ?? false}
            onChange={(event) => change({ query: { ...query, anyForm: event.target.checked || undefined } })}
          />
        </>
      )}
      <TextField
        label="Redirect to"
        placeholder="/pages/returns"
        error={errorAt('redirect')}
        value={draft.redirect}
        onChange={(redirect) => change({ redirect })}
      />
    </Section>
  );
}

function Collections({ draft, change }: Editing<'rules'>): ReactNode {
  const handles = handlesOf(draft);
  const choices = [
    { value: EVERY_COLLECTION, label: 'Every collection' },
    ...useChoices('collections', ({ title }) => title),
  ];
  const choose = (chosen: string[]): void => {
    // “Every collection” and named ones replace each other.
    const kept =
      chosen.at(-1) === EVERY_COLLECTION
        ? [EVERY_COLLECTION]
        : chosen.filter((each) => each !== EVERY_COLLECTION);
    const isOne = kept.length === 1 && kept[0] !== EVERY_COLLECTION;
    change({ collection: isOne ? kept[0] : undefined, collections: isOne ? undefined : kept });
  };
  return (
    <Section title="Collections">
      <MultiSelect
        aria-label="Collections that it arranges"
        searchable
        limit={100}
        data={including(handles, choices)}
        error={handles.length === 0 && <Fault>Choose at least one collection.</Fault>}
        value={handles}
        onChange={choose}
      />
    </Section>
  );
}

/** The default sort is a choice like any other, so that adding one does not take it away. */
export function SortsField({ draft, change, errorAt }: Editing<'rules'>): ReactNode {
  const codes = draft.sortOrders?.length ? draft.sortOrders : [DEFAULT_SORT];
  const others = useChoices('sort-orders', ({ nickname }) => nickname).filter(
    ({ value }) => value !== DEFAULT_SORT,
  );
  return (
    <MultiSelect
      label="Sort orders"
      searchable
      data={including(codes, [{ value: DEFAULT_SORT, label: 'The default sort' }, ...others])}
      error={errorAt('sortOrders')}
      value={codes}
      onChange={(chosen) =>
        change({ sortOrders: chosen.some((code) => code !== DEFAULT_SORT) ? chosen : undefined })
      }
    />
  );
}

/** The sorts of a rule that is for one more. */
export function sortsWith(codes: readonly string[] | undefined, code = DEFAULT_SORT): string[] {
  return [...(codes?.length ? codes : [DEFAULT_SORT]), code];
}

/** A key may not be allowed to list what a rule names. */
export function including(values: readonly string[], choices: Choices): Choices {
  const unlisted = [...new Set(values)].filter((value) => !choices.some((each) => each.value === value));
  return [...choices, ...unlisted.map((value) => ({ value, label: value }))];
}
