import { Group, Slider, Stack, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import { ConditionField } from '../conditions/condition-field';
import { ListEditor } from '../parts/list-editor';
import type { Editing } from '../resources/use-editing';
import type { Boost } from './boost';

const MOST_BOOSTS = 20;
const STRONGEST = 100;
const BLANK: Boost = { condition: '', strength: 30 };

export function BoostList({
  draft: { boosts = [] },
  change,
  errorAt,
  mayWrite,
}: Editing<'rules'>): ReactNode {
  return (
    <ListEditor
      noun="boost"
      items={boosts}
      onChange={(changed) => change({ boosts: changed.length ? changed : undefined })}
      blank={boosts.length < MOST_BOOSTS ? BLANK : undefined}
    >
      {(boost, replace, index) => (
        <Stack gap={8} className="branch">
          <ConditionField
            label="Boost's condition"
            isRequired
            reads={['product', 'request']}
            error={errorAt('boosts', index)}
            value={boost.condition}
            onChange={(condition = '') => replace({ ...boost, condition })}
          />
          <Group gap="xs" wrap="nowrap">
            <Slider
              flex={1}
              thumbLabel={`Strength of boost ${index + 1}`}
              label={null}
              color={boost.strength < 0 ? 'orange.8' : 'teal.8'}
              disabled={!mayWrite}
              min={-STRONGEST}
              max={STRONGEST}
              marks={[{ value: 0 }]}
              value={boost.strength}
              onChange={(strength) => replace({ ...boost, strength })}
            />
            <Text size="sm" w={72} ta="right">
              {inWords(boost.strength)}
            </Text>
          </Group>
        </Stack>
      )}
    </ListEditor>
  );
}

function inWords(strength: number): string {
  return strength === 0 ? 'No effect' : `${strength > 0 ? 'Up' : 'Down'} ${Math.abs(strength)}`;
}
