import { Badge, Box, Button, Card, Flex, Stack, TextInput } from '@mantine/core';
import { useDisclosure } from '@mantine/hooks';
import { useMutation } from '@tanstack/react-query';
import { useState, type ReactNode } from 'react';
import { useNavigate } from 'react-router';
import { queries, useMay } from '../api/queries';
import {
  deleteResource,
  draftOf,
  idOf,
  KINDS,
  type Draft,
  type Kind,
  type Resources,
} from '../api/resources';
import { Confirm } from '../parts/confirm';
import { Page, type Parent } from '../parts/page';
import { Failure, Warnings } from '../parts/states';
import { sentenceOf } from '../parts/words';
import { Conflict } from './conflict';
import { LeaveGuard, SETTLED } from './leave-guard';
import { useEditing, type EditingState } from './use-editing';

export interface Editing<K extends Kind> extends Pick<
  EditingState<K>,
  'stored' | 'draft' | 'change' | 'adopt' | 'isDirty'
> {
  readonly id: string;
  readonly mayWrite: boolean;
}

export interface EditorProps<K extends Kind> {
  readonly kind: K;
  readonly parent: Parent;
  readonly blank: Draft<K>;
  readonly titleOf?: (draft: Draft<K>) => string | undefined;
  /** A new resource's id, until the user types one. */
  readonly suggestId?: (draft: Draft<K>) => string;
  readonly idHint?: string;
  /** Whether no key can change it. */
  readonly isFixed?: (draft: Draft<K>) => boolean | undefined;
  readonly actions?: ReactNode;
  readonly preview?: (editing: Editing<K>) => ReactNode;
  readonly formWidth?: number;
  readonly children: (editing: Editing<K>) => ReactNode;
}

interface Opened<K extends Kind> {
  readonly opened: Resources[K] | undefined;
  readonly onCreated: (resource: Resources[K]) => void;
}

export function EditorPage<K extends Kind>(props: EditorProps<K> & Opened<K>): ReactNode {
  const { kind, opened, parent, preview, formWidth = preview ? 400 : 720 } = props;
  const { noun, key } = KINDS[kind];
  const state = useEditing(kind, opened, props.blank);
  const { stored, draft, isDirty, theirs, saving, adopt } = state;
  const [typedId, setTypedId] = useState<string>();
  const named = opened ?? stored;
  const id = named ? idOf(kind, named) : (typedId ?? props.suggestId?.(draft) ?? '');
  const mayWrite = useMay()(`${kind}:write`) && !props.isFixed?.(draft);
  const editing = { ...state, id, mayWrite };
  const navigate = useNavigate();
  const [isAsking, asking] = useDisclosure();
  const deleting = useMutation({
    mutationFn: () => deleteResource(kind, id, stored?.revision ?? 0),
    onMutate: asking.close,
    onSuccess: async () => {
      await queries.invalidateQueries({ queryKey: [kind] });
      await navigate(parent.to, { state: SETTLED });
    },
  });
  const save = (revision?: number): void =>
    saving.mutate({ id, revision }, { onSuccess: opened ? undefined : props.onCreated });
  const actions = (
    <>
      <div role="status">
        {isDirty ? (
          <Badge color="yellow">Unsaved changes</Badge>
        ) : (
          saving.isSuccess && <Badge color="teal">Saved</Badge>
        )}
        {!mayWrite && <Badge color="gray">Read only</Badge>}
      </div>
      {props.actions}
      {isDirty && (
        <Button variant="default" onClick={() => adopt(stored)}>
          Discard
        </Button>
      )}
      {mayWrite && !isDirty && !!stored?.revision && (
        <Button variant="default" onClick={asking.open}>
          Delete
        </Button>
      )}
      {mayWrite && (
        <Button
          disabled={!id.trim() || (stored && !isDirty)}
          loading={saving.isPending}
          onClick={() => save(stored?.revision)}
        >
          Save
        </Button>
      )}
    </>
  );
  const idField = !named && (
    <Card>
      <TextInput
        label={`${sentenceOf(noun)} ${key}`}
        description={props.idHint ?? 'Its name in the API, which cannot be changed later.'}
        value={id}
        onChange={(event) => setTypedId(event.target.value)}
      />
    </Card>
  );
  return (
    <Page
      width={preview ? '100%' : formWidth}
      title={props.titleOf?.(draft) || (named ? id : `New ${noun}`)}
      parent={parent}
      actions={actions}
    >
      {!theirs && <Failure error={saving.error} title="Not saved" />}
      <Failure error={deleting.error} title="Not deleted" />
      <Warnings lines={stored?.warnings} />
      <Flex gap="md" align={{ md: 'start' }} direction={{ base: 'column', md: 'row' }}>
        <Box
          component="fieldset"
          className="plain-fieldset"
          mod={{ beside: !!preview }}
          disabled={!mayWrite}
          w={{ md: formWidth }}
          maw="100%"
          flex="none"
          key={state.generation}
        >
          <Stack gap="sm">
            {!props.suggestId && idField}
            {props.children(editing)}
            {props.suggestId && idField}
          </Stack>
        </Box>
        {preview && (
          <Stack flex={1} miw={0} gap="sm">
            {preview(editing)}
          </Stack>
        )}
      </Flex>
      <LeaveGuard isDirty={isDirty} />
      <Confirm
        isOpen={isAsking}
        title={`Delete this ${noun}?`}
        verb="Delete"
        onConfirm={() => deleting.mutate()}
        onCancel={asking.close}
      >
        It stops being used at once. The audit log keeps its last version.
      </Confirm>
      {theirs && (
        <Conflict
          mine={draft}
          theirs={draftOf(kind, theirs)}
          onKeepEditing={saving.reset}
          onTakeTheirs={() => adopt(theirs)}
          onSaveMine={() => save(theirs.revision)}
        />
      )}
    </Page>
  );
}
