import { Button, Group, Modal, MultiSelect, Stack, Text } from '@mantine/core';
import { useMutation } from '@tanstack/react-query';
import { useState, type ReactNode } from 'react';
import { useNavigate } from 'react-router';
import { queries, useMay } from '../api/queries';
import { KINDS, nameOf, useChoices, type Resources } from '../api/resources';
import { once } from '../parts/buttons';
import { pointOutFormFault } from '../parts/fault';
import { TextField } from '../parts/fields';
import { Failure, Warnings } from '../parts/states';
import { SETTLED } from '../resources/leave-guard';
import { editPath, ResourceLink } from '../resources/resource-link';
import type { Editing } from '../resources/use-editing';
import { SubjectContext } from '../words/plain-message';
import { startTest } from './start-test';
import { useTrialOf, type Experiment, type TestedKind } from './use-experiments';

interface Props<K extends TestedKind> {
  readonly kind: K;
  readonly editing: Editing<K>;
}

/** Offers an experiment in place of saving. */
export function TestChange<K extends TestedKind>(props: Props<K>): ReactNode {
  const { id, isDirty, isSaving } = props.editing;
  const [isOpen, setOpen] = useState(false);
  if (!useMay()('experiments:write') || !isDirty) return null;
  return (
    <>
      <Button variant="light" disabled={!id.trim() || isSaving} onClick={() => setOpen(!pointOutFormFault())}>
        Test this change
      </Button>
      {isOpen && <TestDialog {...props} onClose={() => setOpen(false)} />}
    </>
  );
}

function useObstacle<K extends TestedKind>({ kind, editing: { id, stored, draft } }: Props<K>): ReactNode {
  const trial = useTrialOf(kind, id);
  const { noun } = KINDS[kind];
  const isDraft = (resource: object): boolean => 'status' in resource && resource.status === 'draft';
  if (trial && (trial.draft === id || trial.experiment.status === 'running'))
    return (
      <>
        This {noun} is already part of <ResourceLink kind="experiments" id={trial.experiment.id} withNoun />.
        Finish that first.
      </>
    );
  if (stored && !isDraft(stored) && isDraft(draft))
    return `A test shows your version as active, so it cannot try switching the ${noun} off. Set its status to Active.`;
  return undefined;
}

function TestDialog<K extends TestedKind>({
  onClose,
  ...props
}: Props<K> & { onClose: () => void }): ReactNode {
  const {
    kind,
    editing: { id, stored, draft },
  } = props;
  const { noun, key } = KINDS[kind];
  const navigate = useNavigate();
  const obstacle = useObstacle(props);
  const name = nameOf(kind, { ...draft, [key]: id } as unknown as Resources[K]);
  const [title, setTitle] = useState(`${stored ? 'A change to the' : 'The new'} ${noun} “${name}”`);
  const [collections, setCollections] = useState(
    kind === 'sort-orders' && !stored ? ([] as string[]) : undefined,
  );
  const choices = useChoices('collections', (collection) => collection.title);
  const open = async (experiment: Experiment): Promise<void> => {
    await navigate(editPath('experiments', experiment.id), { state: SETTLED });
    await queries.invalidateQueries();
  };
  const starting = useMutation({
    mutationFn: () => startTest({ kind, id, draft, isNew: !stored, title, collections }),
    // The experiment's page would not have the warnings.
    onSuccess: ({ experiment, warnings }) => (warnings.length ? undefined : open(experiment)),
  });
  const started = starting.data;
  const close = (): void => (started ? void open(started.experiment) : onClose());
  return (
    <Modal
      opened
      onClose={() => starting.isPending || close()}
      title={started ? 'The test is running' : 'Test this change'}
    >
      <SubjectContext value={draft}>
        <Stack gap="sm">
          <Failure error={starting.error} title="Not started. Your changes are still in the editor" />
          <Warnings lines={started?.warnings} />
          {!started && (
            <Text size="sm">
              {obstacle ??
                (collections
                  ? 'The sort order is saved, and every shopper can choose it. Half of the visitors get it as the default sort of the collections that you choose.'
                  : `Half of the visitors get your version from now on, and the others ${stored ? `the saved ${noun}, which stays as it is` : 'what they get today'}. When the results are in, you keep either.`)}
            </Text>
          )}
          {!started && !obstacle && (
            <>
              <TextField
                label="Title of the experiment"
                value={title}
                onChange={(typed = '') => setTitle(typed)}
              />
              {collections && (
                <MultiSelect
                  label="Collections"
                  searchable
                  limit={100}
                  data={choices}
                  value={collections}
                  onChange={setCollections}
                />
              )}
            </>
          )}
          <Group justify="end" gap="xs">
            <Button variant={started ? 'filled' : 'default'} disabled={starting.isPending} onClick={close}>
              {started ? 'Open the experiment' : 'Cancel'}
            </Button>
            {!started && !obstacle && (
              <Button
                disabled={!title.trim() || collections?.length === 0}
                loading={starting.isPending}
                onClick={once(() => starting.mutate())}
              >
                Start the test
              </Button>
            )}
          </Group>
        </Stack>
      </SubjectContext>
    </Modal>
  );
}
