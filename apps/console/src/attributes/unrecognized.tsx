import { Button, Group, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import { DataTable } from '../parts/data-table';
import { Indexing } from '../parts/indexing';
import { Section } from '../parts/page';
import { Loaded } from '../parts/states';
import { counted, sentenceOf } from '../parts/words';
import type { Editing } from '../resources/use-editing';
import { assigned, namesOf, useUnrecognized, type Reading } from './value-groups';

/** An assigned value keeps its row until the save, so that a second click cannot land on the next one. */
export function Unrecognized({
  reading: { noun, group, takesSeveral },
  id,
  stored,
  draft: { valueGroups },
  change,
  mayWrite,
}: Editing<'attributes'> & { reading: Reading }): ReactNode {
  const found = useUnrecognized(id);
  const names = [...new Set([...(found.data?.names ?? []), ...Object.keys(valueGroups ?? {})])];
  const buttonsFor = ({ value }: { value: string }): ReactNode => {
    const chosen = namesOf(valueGroups, value);
    const toggle = (name: string): void => {
      const others = takesSeveral ? chosen.filter((each) => each !== name) : [];
      change({
        valueGroups: assigned(valueGroups, value, chosen.includes(name) ? others : [...others, name]),
      });
    };
    return (
      <Group gap={4} role="group" aria-label={`${group} of ${value}`}>
        {names.map((name) => (
          <Button
            key={name}
            size="compact-xs"
            fw={500}
            variant={chosen.includes(name) ? 'filled' : 'default'}
            aria-pressed={chosen.includes(name)}
            disabled={!mayWrite}
            onClick={() => toggle(name)}
          >
            {name}
          </Button>
        ))}
      </Group>
    );
  };
  return (
    <>
      <Indexing revision={stored?.revision}>The filters change as products are indexed.</Indexing>
      <Section
        title="Not recognised"
        about={`The most used first. ${takesSeveral ? 'The colour filter does not find these.' : 'The size filter lists these as written, after the others.'} Click where each belongs, then save.`}
      >
        <Loaded query={found}>
          {({ values }) =>
            values.length === 0 ? (
              <Text size="sm">Every {noun} is recognised.</Text>
            ) : (
              <DataTable
                rows={values}
                pageSize={20}
                columns={{
                  [sentenceOf(noun)]: ({ value, count }) => (
                    <div style={{ minWidth: 110 }}>
                      <Text size="sm" fw={600}>
                        {value}
                      </Text>
                      <Text size="xs" c="dimmed">
                        {counted(count, 'product')}
                      </Text>
                    </div>
                  ),
                  'Assign to': buttonsFor,
                }}
              />
            )
          }
        </Loaded>
      </Section>
    </>
  );
}
