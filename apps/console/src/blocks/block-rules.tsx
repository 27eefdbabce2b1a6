import { Stack, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import type { Schemas } from '../api/client';
import { ConditionField } from '../conditions/condition-field';
import type { Source } from '../conditions/subjects';
import { Choice } from '../parts/fields';
import { ListEditor } from '../parts/list-editor';
import { FieldError } from '../resources/field-faults';
import type { Editing } from '../resources/use-editing';
import { SafeguardFields, StrategyFields } from './strategy-fields';

type Action = Schemas['BlockActionDto'];

const ACTIONS = {
  filter: 'Show only products that match',
  hide: 'Hide the block',
  strategy: 'Use another strategy',
  safeguards: 'Use other safeguards',
};

// Each label says what `fallbacks` being true or false does in that action.
const REACHES = {
  filter: { true: 'Its fallbacks are filtered too', false: 'Its fallbacks are not filtered' },
  hide: { false: 'Show nothing at all', true: 'Show its fallbacks instead' },
};

export function BlockRules({ draft, change }: Editing<'blocks'>): ReactNode {
  const reads: Source[] = draft.anchor === 'product' ? ['anchor', 'request'] : ['request'];
  const blanks: Record<Action['type'], Action> = {
    filter: { type: 'filter', condition: '', fallbacks: true },
    hide: { type: 'hide', fallbacks: false },
    strategy: { type: 'strategy', strategy: draft.strategy },
    safeguards: { type: 'safeguards', safeguards: {} },
  };
  return (
    <ListEditor
      noun="rule"
      isOrdered
      items={draft.rules}
      onChange={(rules) => change({ rules })}
      blank={{ actions: [blanks.filter] }}
    >
      {(rule, replaceRule, index) => (
        <>
          <Text size="xs" c="dimmed">
            {rule.when ? 'When' : 'Always, or when'}
          </Text>
          <ConditionField
            label="Rule's condition"
            reads={reads}
            value={rule.when}
            onChange={(when) => replaceRule({ ...rule, when })}
          />
          <Text size="xs" c="dimmed">
            Then
          </Text>
          <ListEditor
            noun="action"
            items={rule.actions}
            onChange={(actions) => replaceRule({ ...rule, actions })}
            blank={blanks.filter}
          >
            {(action, replace) => (
              <Stack gap="xs">
                <Choice
                  size="xs"
                  aria-label="Action"
                  options={ACTIONS}
                  value={action.type}
                  onChange={(type) => replace(blanks[type])}
                />
                {action.type === 'filter' && (
                  <ConditionField
                    label="Filter"
                    isRequired
                    reads={['product', ...reads]}
                    value={action.condition}
                    onChange={(condition = '') => replace({ ...action, condition })}
                  />
                )}
                {(action.type === 'filter' || action.type === 'hide') && (
                  <Choice
                    size="xs"
                    aria-label="Fallbacks"
                    options={REACHES[action.type]}
                    value={(action.fallbacks ?? action.type === 'hide') ? 'true' : 'false'}
                    onChange={(chosen) => replace({ ...action, fallbacks: chosen === 'true' })}
                  />
                )}
                {action.strategy && (
                  <StrategyFields
                    anchor={draft.anchor}
                    strategy={action.strategy}
                    onChange={(strategy) => replace({ ...action, strategy })}
                  />
                )}
                {action.safeguards && (
                  <SafeguardFields
                    safeguards={action.safeguards}
                    onChange={(safeguards) => replace({ ...action, safeguards })}
                  />
                )}
              </Stack>
            )}
          </ListEditor>
          <FieldError at={['rules', index]} />
        </>
      )}
    </ListEditor>
  );
}
