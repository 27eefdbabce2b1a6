import { Text } from '@mantine/core';
import type { ReactNode } from 'react';
import { useList } from '../api/resources';
import { Choice } from '../parts/fields';
import { ListEditor } from '../parts/list-editor';
import type { Editing } from '../resources/use-editing';

const MODES = { fill: 'Fills up the list', replace: 'Replaces the list' };

export function Fallbacks({ id, draft, change, errorAt }: Editing<'blocks'>): ReactNode {
  const fitting = (useList('blocks').data ?? []).filter(
    (block) => block.id !== id && [draft.anchor, 'none'].includes(block.anchor),
  );
  if (!fitting[0] && !draft.fallbacks?.length)
    return (
      <Text size="sm" c="dimmed">
        There is no other block with this anchor, or with none.
      </Text>
    );
  const options = Object.fromEntries(fitting.map((block) => [block.id, block.title]));
  return (
    <ListEditor
      noun="fallback"
      isOrdered
      items={draft.fallbacks}
      onChange={(fallbacks) => change({ fallbacks })}
      blank={fitting[0] && { blockId: fitting[0].id }}
    >
      {({ blockId, mode = 'replace' }, replace, index) => (
        <>
          <Choice
            aria-label="Block"
            error={errorAt('fallbacks', index)}
            options={{ [blockId]: String(blockId), ...options }}
            value={String(blockId)}
            onChange={(chosen) => replace({ blockId: chosen, mode })}
          />
          <Choice
            aria-label="Mode"
            options={MODES}
            value={mode}
            onChange={(chosen) => replace({ blockId, mode: chosen })}
          />
        </>
      )}
    </ListEditor>
  );
}
