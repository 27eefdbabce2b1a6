import { Badge, Button } from '@mantine/core';
import { useMutation, type UseMutationResult } from '@tanstack/react-query';
import { useState, type ReactNode } from 'react';
import { Link, useNavigate } from 'react-router';
import { queries } from '../api/queries';
import { deleteResource, hasHistory, KINDS, type Kind } from '../api/resources';
import { Confirm } from '../parts/confirm';
import { refuseFaultyForm } from '../parts/fault';
import type { Parent } from '../parts/page';
import { SETTLED } from './leave-guard';
import { historyPath } from './resource-link';
import type { Editing } from './use-editing';

export interface Question {
  readonly title: string;
  /** Of the button that goes ahead. */
  readonly verb: string;
  readonly body: ReactNode;
}

interface Props<K extends Kind> {
  readonly kind: K;
  readonly editing: Editing<K>;
  readonly saving: { readonly isPending: boolean; readonly isSuccess: boolean };
  readonly saveQuestion: () => Question | undefined | Promise<Question | undefined>;
  readonly deleteQuestion: Partial<Question> | false | undefined;
  readonly besideSave: ReactNode;
  readonly onSave: () => void;
  readonly onDelete: () => void;
  readonly children: ReactNode;
}

/** An editor's state and buttons, and the questions that they ask. */
export function EditorActions<K extends Kind>(props: Props<K>): ReactNode {
  const { kind, saving } = props;
  const { id, stored, isDirty, mayWrite, adopt } = props.editing;
  const [asked, ask] = useState<'save' | 'delete'>();
  const checking = useMutation({
    mutationFn: async () => {
      refuseFaultyForm();
      return props.saveQuestion();
    },
  });
  // Whatever keeps the question from being worked out, the save itself reports.
  const check = (): void =>
    checking.mutate(undefined, { onSettled: (question) => (question ? ask('save') : props.onSave()) });
  const deletion = {
    title: `Delete this ${KINDS[kind].noun}?`,
    verb: 'Delete',
    body: `It stops being used at once. ${hasHistory(kind) ? 'You can bring it back under Recently deleted.' : 'This cannot be undone.'}`,
    ...props.deleteQuestion,
  };
  const question = asked && (asked === 'save' ? checking.data : deletion);
  return (
    <>
      <div role="status">
        {isDirty ? (
          <Badge color="yellow">Unsaved changes</Badge>
        ) : (
          saving.isSuccess && <Badge color="teal">Saved</Badge>
        )}
        {!mayWrite && <Badge color="gray">Read only</Badge>}
      </div>
      {props.children}
      {stored && !isDirty && hasHistory(kind) && (
        <Button component={Link} to={historyPath(kind, id)} variant="default">
          History
        </Button>
      )}
      {isDirty && (
        <Button variant="default" onClick={() => adopt(stored)}>
          Discard
        </Button>
      )}
      {mayWrite && !isDirty && !!stored?.revision && props.deleteQuestion !== false && (
        <Button variant="default" onClick={() => ask('delete')}>
          {deletion.verb}
        </Button>
      )}
      {mayWrite && props.besideSave}
      {mayWrite && (
        <Button
          disabled={!id.trim() || (stored && !isDirty)}
          loading={saving.isPending || checking.isPending}
          onClick={check}
        >
          Save
        </Button>
      )}
      {question && (
        <Confirm
          isOpen
          size="lg"
          title={question.title}
          verb={question.verb}
          onConfirm={() => {
            ask(undefined);
            (asked === 'save' ? props.onSave : props.onDelete)();
          }}
          onCancel={() => ask(undefined)}
        >
          {question.body}
        </Confirm>
      )}
    </>
  );
}

export function useDeleting(
  kind: Kind,
  id: string,
  stored: { readonly revision: number } | undefined,
  parent: Parent,
): UseMutationResult<void, Error, void> {
  const navigate = useNavigate();
  return useMutation({
    mutationFn: () => deleteResource(kind, id, stored?.revision ?? 0),
    onSuccess: async () => {
      await queries.invalidateQueries({ refetchType: 'none' });
      await queries.invalidateQueries({ queryKey: [kind] });
      await navigate(parent.to, { state: SETTLED });
    },
  });
}
