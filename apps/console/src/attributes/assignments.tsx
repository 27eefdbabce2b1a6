import { Autocomplete, Button, Group, Pill, Text } from '@mantine/core';
import { useState, type ReactNode } from 'react';
import { Fault } from '../parts/fault';
import { Section } from '../parts/page';
import { FieldError } from '../resources/field-faults';
import type { Editing } from '../resources/use-editing';
import { assigned, namesOf, spelledAs, useUnrecognized, type Reading } from './value-groups';

/** What the store has assigned, to undo, and a form for a value or a name that no button offers. */
export function Assignments({
  reading: { noun, group, takesSeveral },
  id,
  draft: { valueGroups },
  change,
}: Editing<'attributes'> & { reading: Reading }): ReactNode {
  const { values = [], names: builtIn = [] } = useUnrecognized(id).data ?? {};
  const [typed, setTyped] = useState({ value: '', name: '' });
  const names = [...new Set([...builtIn, ...Object.keys(valueGroups ?? {})])];
  const othersOf = (value: string, name: string): string[] =>
    namesOf(valueGroups, value).filter((each) => each !== name);
  const isFilled = !!typed.value.trim() && !!typed.name.trim();
  const add = (): void => {
    const [value, name] = [typed.value.trim(), spelledAs(names, typed.name)];
    change({
      valueGroups: assigned(valueGroups, value, [...(takesSeveral ? othersOf(value, name) : []), name]),
    });
    setTyped({ value: '', name: '' });
  };
  return (
    <Section
      title="Assigned"
      about={`These overrule the built-in reading, so you can also correct a ${noun} here.`}
    >
      {Object.entries(valueGroups ?? {}).map(([name, members]) => (
        <Group key={name} gap={4} role="group" aria-label={name}>
          <Text size="sm" fw={600} mr={4}>
            {name}
          </Text>
          {members.map((value) => (
            <Pill
              key={value}
              withRemoveButton
              removeButtonProps={{
                'aria-label': `Take ${value} out of ${name}`,
                'aria-hidden': false,
                tabIndex: 0,
              }}
              onRemove={() => change({ valueGroups: assigned(valueGroups, value, othersOf(value, name)) })}
            >
              {value}
            </Pill>
          ))}
          {builtIn.length > 0 && !builtIn.includes(name) && (
            <Text size="xs" c="dimmed">
              Shoppers get this as a {group.toLowerCase()} of its own.
            </Text>
          )}
        </Group>
      ))}
      <FieldError at={['valueGroups']} />
      <Group gap="xs" align="end" wrap="nowrap">
        <Autocomplete
          size="xs"
          label="As products have it"
          limit={50}
          data={values.map(({ value }) => value)}
          value={typed.value}
          onChange={(value) => setTyped({ ...typed, value })}
        />
        <Autocomplete
          size="xs"
          label={group}
          data={names}
          value={typed.name}
          onChange={(name) => setTyped({ ...typed, name })}
        />
        <Button size="xs" variant="default" flex="none" disabled={!isFilled} onClick={add}>
          Assign
        </Button>
      </Group>
      {isFilled && <Fault lacking>Press Assign to add it, or empty these fields.</Fault>}
    </Section>
  );
}
