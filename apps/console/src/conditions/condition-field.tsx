import { Button, Group as Row, Input, Skeleton, Stack, Text, Textarea } from '@mantine/core';
import { useDebouncedValue } from '@mantine/hooks';
import { useMutation, useQuery } from '@tanstack/react-query';
import { useState, type ReactNode } from 'react';
import { api, bodyOf, type Schemas } from '../api/client';
import { Fault } from '../parts/fault';
import { conditionOf, faultOf, isMadeByForm, type Condition, type Group } from './condition-tree';
import { GroupEditor } from './group-editor';
import { useSubjects, type Source } from './subjects';

interface Props {
  readonly label: string;
  readonly value: Condition;
  readonly onChange: (condition: Condition) => void;
  readonly reads: readonly Source[];
  /** For a group, a boost or a filter, which means nothing without one. */
  readonly isRequired?: boolean;
  /** Why the server refused it. */
  readonly error?: ReactNode;
}

function spell(condition: Condition): Promise<Schemas['SpelledCondition']> {
  return bodyOf(api.POST('/vocabulary/spell', { body: { condition } }));
}

/**
 * A condition as a form or as text. What is stored changes only when the user edits it.
 * An unfinished row stays in the value: to drop it would make the condition hold for more than was meant.
 */
export function ConditionField({ label, value, onChange, reads, isRequired, error }: Props): ReactNode {
  const subjects = useSubjects(reads);
  const [opened] = useState(value);
  // A field that is shown again goes on where it was left, which the server may not be able to spell.
  const resumed = isMadeByForm(opened) ? opened : undefined;
  const initial = useQuery({
    queryKey: ['spell', opened],
    queryFn: () => spell(opened),
    staleTime: 'static',
    enabled: !resumed,
  });
  const [edited, setEdited] = useState<Group | string | undefined>(resumed);
  const shown =
    edited ?? initial.data?.group ?? (initial.isError && typeof opened === 'string' ? opened : undefined);
  const isText = typeof shown === 'string';
  const [typed] = useDebouncedValue(isText ? shown : '', 400);
  const syntax = useQuery({ queryKey: ['spell', typed], queryFn: () => spell(typed), staleTime: 'static' });
  const switching = useMutation({
    mutationFn: () => spell(value),
    onSuccess: ({ text, group }) => setEdited(isText ? group : text),
  });
  if (shown === undefined)
    return initial.error ? (
      <Text c="red.9" size="sm">
        {initial.error.message}
      </Text>
    ) : (
      <Skeleton h={30} />
    );
  const edit = (changed: Group | string): void => {
    setEdited(changed);
    switching.reset();
    onChange(typeof changed === 'string' ? changed.trim() || undefined : conditionOf(changed));
  };
  const textFault = typed === shown && syntax.data && faultOf(syntax.data.group);
  const toggle = (
    <Button
      variant="subtle"
      color="gray"
      size="compact-xs"
      ml="auto"
      disabled={!isText && !!faultOf(shown)}
      onClick={() => switching.mutate()}
    >
      {isText ? 'Edit as form' : 'Edit as text'}
    </Button>
  );
  return (
    <Stack gap={6} role="group" aria-label={label}>
      {isText ? (
        <>
          <Textarea
            aria-label={`${label} as text`}
            autosize
            minRows={2}
            spellCheck={false}
            styles={{ input: { fontFamily: 'monospace' } }}
            placeholder={'vendor = "Elm" and price < 100'}
            value={shown}
            onChange={(event) => edit(event.target.value)}
            error={(switching.error ?? syntax.error)?.message.replace(/^condition: /, '')}
          />
          {textFault && <Fault>{textFault}</Fault>}
          <Row>{toggle}</Row>
        </>
      ) : (
        <GroupEditor group={shown} onChange={edit} subjects={subjects} extra={toggle} />
      )}
      {isRequired && !value && <Fault lacking>This needs a condition. Add one, or remove it.</Fault>}
      {error && !(isText && syntax.error) && <Input.Error>{error}</Input.Error>}
    </Stack>
  );
}
