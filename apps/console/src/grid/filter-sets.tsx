import { Checkbox } from '@mantine/core';
import type { ReactNode } from 'react';
import { useList } from '../api/resources';
import { UnrecognizedNotice } from '../attributes/unrecognized-notice';
import { ListEditor } from '../parts/list-editor';
import { Section } from '../parts/page';
import { freeName } from '../parts/words';
import { Within } from '../resources/field-faults';
import { ResourceEditor } from '../resources/resource-editor';
import { ResourceList } from '../resources/resource-list';
import type { Editing } from '../resources/use-editing';
import { FilterFields, type Filter } from './filter-fields';
import { FilterPreview } from './filter-preview';
import { TargetsInWords, TargetsSection } from './targets-section';

const MOST_FILTERS = 30;
const USUAL = [
  'available',
  'variants.price',
  'product_type',
  'vendor',
  'variants.color_family',
  'variants.size',
];

export function Screen(): ReactNode {
  const attributes = useList('attributes').data;
  const nameOf = ({ attribute, label }: Filter): string =>
    label ?? attributes?.find(({ code }) => code === attribute)?.nickname ?? attribute;
  return (
    <ResourceList
      kind="filter-sets"
      title="Filter sets"
      about="The filters that shoppers get beside a collection or a search. For a page, the first that fits counts."
      hint="Without one, a page offers availability, price, category, type, vendor, colour, size and the other options, each where it gives a choice."
      columns={{
        Filters: ({ filters }) => filters.map(nameOf).join(', ') || 'None',
        Where: (set) => <TargetsInWords {...set} />,
      }}
    >
      <UnrecognizedNotice />
    </ResourceList>
  );
}

export function Editor(): ReactNode {
  const taken = (useList('filter-sets').data ?? []).map(({ id }) => id);
  return (
    <ResourceEditor
      kind="filter-sets"
      parent={{ to: '/filter-sets', label: 'Filter sets' }}
      blank={{ inStock: true, filters: USUAL.map((attribute) => ({ attribute })) }}
      // A set for every page must not come before those for a few.
      suggestId={({ collections }) =>
        freeName(collections ? `for-${collections[0] ?? 'searches'}` : 'store-wide', taken)
      }
      idHint="Where several fit a page, the first in the alphabet counts. It cannot be changed later."
      preview={(editing) => <FilterPreview {...editing} />}
    >
      {(editing) => <FilterSetForm {...editing} />}
    </ResourceEditor>
  );
}

function FilterSetForm({ draft, change }: Editing<'filter-sets'>): ReactNode {
  const { filters } = draft;
  return (
    <>
      <TargetsSection value={draft} onChange={change} />
      <Section title="Filters" about="Shoppers get them in this order.">
        <Checkbox
          label="Only what is in stock"
          description="A colour, size or price counts only where that variant is available."
          checked={draft.inStock ?? false}
          onChange={(event) => change({ inStock: event.target.checked })}
        />
        <ListEditor<Filter>
          noun="filter"
          isOrdered
          items={filters}
          onChange={(changed) => change({ filters: changed })}
          blank={filters.length < MOST_FILTERS ? { attribute: '' } : undefined}
        >
          {(filter, replace, index) => (
            <Within at={['filters', index]}>
              <FilterFields
                filter={filter}
                taken={filters.toSpliced(index, 1).map(({ attribute }) => attribute)}
                onChange={replace}
              />
            </Within>
          )}
        </ListEditor>
      </Section>
    </>
  );
}
