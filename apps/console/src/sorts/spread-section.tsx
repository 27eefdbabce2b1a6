import { Group } from '@mantine/core';
import type { ReactNode } from 'react';
import { useList } from '../api/resources';
import { withDistinctLabels } from '../attributes/distinct-labels';
import { including } from '../merchandising/target-fields';
import { Choice, OptionalChoice } from '../parts/fields';
import { Section } from '../parts/page';
import type { Editing } from '../resources/use-editing';

const HAS_SEVERAL_VALUES = /^(?:category$|named_tags\.|variants\.(?:sku$|barcode$|metafields\.))/;
const USUAL_RUNS = [1, 2, 3, 4, 5, 6, 8, 10];

export function SpreadSection({ draft: { spread }, change, errorAt }: Editing<'sort-orders'>): ReactNode {
  const attributes = withDistinctLabels(useList('attributes').data ?? [])
    .filter(
      ({ code, type }) =>
        code !== 'id' && !HAS_SEVERAL_VALUES.test(code) && type !== 'list' && type !== 'json',
    )
    .map(({ code, label }) => ({ value: code, label }));
  const choices = [{ value: 'id', label: 'Product (its tiles)' }, ...attributes];
  return (
    <Section title="Spread" about="Breaks up runs, such as of one vendor, among the first 250 results.">
      <Group gap="xs" align="start" wrap="nowrap">
        <OptionalChoice
          flex={1}
          label="Spread by"
          placeholder="Nothing"
          data={including(spread ? [spread.attribute] : [], choices)}
          error={errorAt('spread')}
          value={spread?.attribute}
          onChange={(attribute) =>
            change({ spread: attribute ? { attribute, maxInRow: spread?.maxInRow ?? 2 } : undefined })
          }
        />
        {spread && (
          <Choice
            w={132}
            label="Most in a row"
            options={Object.fromEntries([...USUAL_RUNS, spread.maxInRow].map((run) => [run, String(run)]))}
            value={String(spread.maxInRow)}
            onChange={(run) => change({ spread: { ...spread, maxInRow: Number(run) } })}
          />
        )}
      </Group>
    </Section>
  );
}
