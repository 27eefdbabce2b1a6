import { Group as Row, SegmentedControl, Stack, TextInput } from '@mantine/core';
import type { ReactNode } from 'react';
import { AddButton } from '../parts/buttons';
import { Fault } from '../parts/fault';
import { ListEditor } from '../parts/list-editor';
import { faultOf, isGroup, type Expression, type Group, type Part } from './condition-tree';
import { ExpressionEditor } from './expression-editor';
import type { Subject } from './subjects';

const BLANK: Expression = { property: '', operator: 'eq', values: [] };
const CONDITIONALS = [
  { value: 'AND', label: 'All of these' },
  { value: 'OR', label: 'Any of these' },
];

interface Props {
  readonly group: Group;
  readonly onChange: (group: Group) => void;
  readonly subjects: readonly Subject[];
  readonly extra?: ReactNode;
}

export function GroupEditor({ group, onChange, subjects, extra }: Props): ReactNode {
  const { conditional, expressions } = group;
  const add = (part: Part): void => onChange({ conditional, expressions: [...expressions, part] });
  return (
    <Stack gap={6}>
      {expressions.length > 1 && (
        <SegmentedControl
          size="xs"
          w="fit-content"
          data={CONDITIONALS}
          value={conditional}
          onChange={(chosen) => onChange({ expressions, conditional: chosen as Group['conditional'] })}
        />
      )}
      {expressions.length > 0 && (
        <ListEditor
          noun="condition"
          items={expressions}
          onChange={(changed) => onChange({ conditional, expressions: changed })}
        >
          {(part, replace) => {
            if (typeof part === 'string')
              return (
                <TextInput
                  size="xs"
                  aria-label="Expression"
                  ff="monospace"
                  value={part}
                  error={!part.trim() && <Fault>{faultOf(part) ?? ''}</Fault>}
                  onChange={(event) => replace(event.target.value)}
                />
              );
            if (isGroup(part))
              return (
                <div className="branch">
                  <GroupEditor group={part} onChange={replace} subjects={subjects} />
                  {part.expressions.length === 0 && (
                    <Fault lacking>This nest needs a condition. Add one, or remove it.</Fault>
                  )}
                </div>
              );
            return <ExpressionEditor expression={part} onChange={replace} subjects={subjects} />;
          }}
        </ListEditor>
      )}
      <Row gap={4}>
        <AddButton onClick={() => add(BLANK)}>Add condition</AddButton>
        {expressions.length > 0 && (
          <AddButton
            onClick={() =>
              add({ conditional: conditional === 'AND' ? 'OR' : 'AND', expressions: [BLANK, BLANK] })
            }
          >
            Nest
          </AddButton>
        )}
        {extra}
      </Row>
    </Stack>
  );
}
