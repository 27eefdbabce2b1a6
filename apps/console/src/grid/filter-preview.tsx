import { SimpleGrid, Text } from '@mantine/core';
import { useState, type ReactNode } from 'react';
import { useList } from '../api/resources';
import { Warnings } from '../parts/states';
import { ResultPreview } from '../products/result-preview';
import type { Editing } from '../resources/use-editing';
import { DrawnFilter } from './drawn-filter';
import { earlierThan } from './targets';
import { usePreviewedPage } from './use-previewed-page';

// It sorts before letters and digits, so the preview shows this set even where another comes first.
const DRAFT_ID = '(draft)';

/** The unsaved filters, to be tried as a shopper would. */
export function FilterPreview({ id, draft }: Editing<'filter-sets'>): ReactNode {
  const { target, asked, fields } = usePreviewedPage(draft);
  const [chosen, choose] = useState<Record<string, string[]>>({});
  const [earlier] = earlierThan(id, useList('filter-sets').data ?? [], target);
  const filters = draft.filters
    .filter(({ attribute }) => attribute)
    .map((filter) => ({ ...filter, label: filter.label?.trim() || undefined }));
  // What was ticked in a filter that is gone could not be taken back.
  const selections = Object.fromEntries(
    filters.flatMap(({ attribute, hiddenValues = [] }) => {
      const values = chosen[attribute]?.filter((value) => !hiddenValues.includes(value));
      return values?.length ? [[attribute, values]] : [];
    }),
  );
  const toggle = (code: string, value: string): void => {
    const values = selections[code] ?? [];
    choose({
      ...selections,
      [code]: values.includes(value) ? values.filter((each) => each !== value) : [...values, value],
    });
  };
  return (
    <>
      <Warnings
        lines={
          earlier && [
            `Shoppers do not get this set here: filter-sets/${earlier.id} comes first in the alphabet. Take this page out of that one.`,
          ]
        }
      />
      <ResultPreview
        asked={{
          ...asked,
          drafts: { 'filter-sets': { [DRAFT_ID]: { inStock: draft.inStock, filters } } },
          request: { includeFilters: true, selections },
        }}
        fields={fields}
      >
        {({ filters: drawn = [] }) =>
          drawn.length === 0 ? (
            <Text size="sm" c="dimmed">
              Shoppers get no filters here.
            </Text>
          ) : (
            <SimpleGrid minColWidth={170} spacing={10}>
              {drawn.map((filter) => (
                <DrawnFilter
                  key={filter.code}
                  filter={filter}
                  chosen={selections[filter.code] ?? []}
                  onToggle={(value) => toggle(filter.code, value)}
                />
              ))}
            </SimpleGrid>
          )
        }
      </ResultPreview>
    </>
  );
}
