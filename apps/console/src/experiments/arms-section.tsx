import { Group, Stack, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import { useChoices } from '../api/resources';
import { including } from '../merchandising/target-fields';
import { Fault } from '../parts/fault';
import { NumberField, OptionalChoice, TextField } from '../parts/fields';
import { ListEditor } from '../parts/list-editor';
import { Section } from '../parts/page';
import { freeName } from '../parts/words';
import { FieldError } from '../resources/field-faults';
import type { Editing } from '../resources/use-editing';

const MOST_ARMS = 10;

export function ArmsSection({
  id,
  stored,
  draft: { arms },
  change,
  errorAt,
}: Editing<'experiments'>): ReactNode {
  const sortOrders = useChoices('sort-orders', ({ nickname }) => nickname);
  const isRunning = stored?.status === 'running';
  const isLocked = isRunning || stored?.kept !== undefined;
  const total = Number(arms.reduce((sum, { share }) => sum + share, 0).toFixed(2));
  const names = arms.map((arm) => arm.id);
  return (
    <Section
      title="Arms"
      about={`Each visitor gets one. The first is the control, which the others are compared with.${isRunning ? ' They cannot change while it runs.' : ''}`}
    >
      <fieldset className="plain-fieldset" disabled={isLocked}>
        <ListEditor
          noun="arm"
          items={arms}
          onChange={(changed) => change({ arms: changed })}
          blank={
            isLocked || arms.length >= MOST_ARMS ? undefined : { id: freeName('variant', names), share: 0 }
          }
        >
          {(arm, replace, index) => (
            <Stack gap="xs" className="branch">
              <Group gap="xs" align="start">
                <TextField
                  flex="1 1 120px"
                  label={index === 0 ? 'Name of the control' : 'Name'}
                  error={arm.id ? errorAt('arms', index, 'id') : <Fault>Give the arm a name.</Fault>}
                  value={arm.id}
                  onChange={(name = '') => replace({ ...arm, id: name })}
                />
                <NumberField
                  w={100}
                  label="Share in %"
                  min={0}
                  max={100}
                  value={arm.share}
                  onChange={(share = 0) => replace({ ...arm, share })}
                />
                <OptionalChoice
                  flex="1 1 200px"
                  label="Sort order"
                  placeholder="The usual one"
                  data={including(arm.sortOrder ? [arm.sortOrder] : [], sortOrders)}
                  error={errorAt('arms', index, 'sortOrder')}
                  value={arm.sortOrder}
                  onChange={(sortOrder) => replace({ ...arm, sortOrder })}
                />
              </Group>
              <FieldError at={['arms', index, 'changes']} />
            </Stack>
          )}
        </ListEditor>
      </fieldset>
      {arms.length < 2 ? (
        <Fault>It needs at least two arms.</Fault>
      ) : (
        Math.abs(total - 100) > 0.011 && (
          <Fault>{`The shares add up to ${total}%, and must make 100%.`}</Fault>
        )
      )}
      {!arms.some(({ sortOrder, changes }) => sortOrder ?? changes?.length) && (
        <Text size="sm" c="dimmed">
          These arms differ only where a rule, pin, banner or block has a condition on this experiment
          {id && ` (experiment.${id})`}. To compare sort orders, give an arm one.
        </Text>
      )}
    </Section>
  );
}
