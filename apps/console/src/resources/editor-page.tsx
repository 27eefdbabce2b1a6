import { Alert, Box, Card, Flex, Stack, TextInput } from '@mantine/core';
import { useEffect, useState, type ReactNode } from 'react';
import { useMay } from '../api/queries';
import { idOf, KINDS, type Draft, type Kind, type Resources } from '../api/resources';
import { Page, type Parent } from '../parts/page';
import { Failure, Warnings } from '../parts/states';
import { sentenceOf } from '../parts/words';
import { SubjectContext } from '../words/plain-message';
import { Conflict } from './conflict';
import { EditorActions, useDeleting, type Question } from './editor-actions';
import { ErrorsContext, errorsOf } from './field-faults';
import { LeaveGuard } from './leave-guard';
import { useEditing, type Editing } from './use-editing';

export interface EditorProps<K extends Kind> {
  readonly kind: K;
  readonly parent: Parent;
  readonly blank: Draft<K>;
  readonly titleOf?: (draft: Draft<K>) => string | undefined;
  /** A new resource's id, until the user types one. */
  readonly suggestId?: (draft: Draft<K>) => string;
  readonly idHint?: string;
  /** Whether no key can change it. */
  readonly isFixed?: (draft: Draft<K>, id: string) => boolean | undefined;
  readonly actions?: ReactNode;
  /** For a key that may write. */
  readonly besideSave?: (editing: Editing<K>) => ReactNode;
  readonly above?: (editing: Editing<K>) => ReactNode;
  readonly preview?: (editing: Editing<K>) => ReactNode;
  /** Below the form, and not disabled with it: for a part that a read-only key has to search. */
  readonly below?: (editing: Editing<K>) => ReactNode;
  /** What to ask before a save, if anything. */
  readonly saveQuestion?: (editing: Editing<K>) => Question | undefined | Promise<Question | undefined>;
  /** What differs from the usual question before a deletion. Its verb is also the button's. False if it cannot be deleted. */
  readonly deleteQuestion?: (editing: Editing<K>) => Partial<Question> | false | undefined;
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
  const { stored, draft, isDirty, clash, saving } = state;
  const [typedId, setTypedId] = useState<string>();
  const named = opened ?? stored;
  const id = named ? idOf(kind, named) : (typedId ?? props.suggestId?.(draft) ?? '');
  const mayWrite = useMay()(`${kind}:write`) && !props.isFixed?.(draft, id);
  const sent = saving.variables;
  const errorAt = errorsOf(saving.error, { ...sent?.draft, [key]: sent?.id }, { ...draft, [key]: id });
  const deleting = useDeleting(kind, id, stored, parent);
  const save = (versions = { stored, draft }): void => {
    deleting.reset();
    saving.mutate({ id, ...versions }, { onSuccess: ({ saved }) => !opened && props.onCreated(saved) });
  };
  const saveWith = (patch: Partial<Draft<K>>): void => save({ stored, draft: { ...draft, ...patch } });
  const editing = { ...state, id, mayWrite, errorAt, isSaving: saving.isPending, saveWith };
  // Save stays in sight on a long form, and the reason for a refusal would not.
  const refusal = (clash ? null : saving.error) ?? deleting.error;
  useEffect(
    () => void (refusal && !document.activeElement?.matches('.fault, :invalid') && scrollTo(0, 0)),
    [refusal],
  );
  const idField = !named && (
    <Card>
      <TextInput
        label={`${sentenceOf(noun)} ${key}`}
        description={props.idHint ?? 'A short name that programs use. It cannot be changed later.'}
        value={id}
        error={errorAt(key)}
        onChange={(event) => setTypedId(event.target.value)}
      />
    </Card>
  );
  return (
    <Page
      width={preview ? '100%' : formWidth}
      title={props.titleOf?.(draft) || (named ? id : `New ${noun}`)}
      parent={parent}
      actions={
        <EditorActions
          kind={kind}
          editing={editing}
          saving={saving}
          saveQuestion={() => props.saveQuestion?.(editing)}
          deleteQuestion={props.deleteQuestion?.(editing)}
          besideSave={props.besideSave?.(editing)}
          onSave={() => save()}
          onDelete={() => deleting.mutate()}
        >
          {props.actions}
        </EditorActions>
      }
    >
      <SubjectContext value={sent?.draft}>
        {!clash && <Failure error={saving.error} title="Not saved" />}
        <Failure error={deleting.error} title="It is still there" />
        {saving.data?.isMerged && (
          <Alert py="xs">
            Someone else had changed this too. Their changes were saved together with yours.
          </Alert>
        )}
      </SubjectContext>
      <SubjectContext value={stored}>
        <Warnings lines={stored?.warnings} />
      </SubjectContext>
      {props.above?.(editing)}
      <SubjectContext value={draft}>
        <ErrorsContext value={errorAt}>
          <Flex gap="md" align={{ md: 'start' }} direction={{ base: 'column', md: 'row' }}>
            <Box
              className={preview && 'form-beside'}
              // With every field disabled, nothing else lets a keyboard scroll it.
              tabIndex={preview && !mayWrite ? 0 : undefined}
              w={{ md: formWidth }}
              maw="100%"
              flex="none"
              key={state.generation}
            >
              <fieldset className="plain-fieldset" disabled={!mayWrite}>
                <Stack gap="sm">
                  {!props.suggestId && idField}
                  {props.children(editing)}
                  {props.suggestId && idField}
                </Stack>
              </fieldset>
            </Box>
            {preview && (
              <Stack flex={1} miw={0} gap="sm">
                {preview(editing)}
              </Stack>
            )}
          </Flex>
          {props.below && (
            <Stack component="fieldset" className="plain-fieldset" gap="sm" key={state.generation}>
              {props.below(editing)}
            </Stack>
          )}
        </ErrorsContext>
      </SubjectContext>
      <LeaveGuard isDirty={isDirty} />
      {clash && (
        <Conflict
          {...clash}
          onKeepEditing={saving.reset}
          onChoose={(side) => save({ stored: clash.stored, draft: clash[side] })}
        />
      )}
    </Page>
  );
}
