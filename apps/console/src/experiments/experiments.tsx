import { Button } from '@mantine/core';
import type { ReactNode } from 'react';
import type { Draft } from '../api/resources';
import { isSame } from '../changes/same';
import { TargetsSection } from '../grid/targets-section';
import { once } from '../parts/buttons';
import { TextField } from '../parts/fields';
import { Section } from '../parts/page';
import { Status } from '../parts/status';
import { slugOf } from '../parts/words';
import { ResourceEditor } from '../resources/resource-editor';
import { ResourceList } from '../resources/resource-list';
import type { Editing } from '../resources/use-editing';
import { ArmsSection } from './arms-section';
import { Outcome } from './outcome';
import { ResultsSection } from './results';
import { ArmChanges } from './tried-change';

const BLANK: Draft<'experiments'> = {
  arms: [
    { id: 'control', share: 50 },
    { id: 'variant', share: 50 },
  ],
  search: false,
};
const DISCARDING = {
  title: 'Discard the results so far?',
  verb: 'Save and discard',
  body: 'They are for the earlier arms, and cannot be brought back.',
};
const DELETING = {
  body: 'Its results are lost for good, and shoppers get what they would without it. The drafts that it tests stay.',
};

export function Screen(): ReactNode {
  return (
    <ResourceList
      kind="experiments"
      title="Experiments"
      about="Show a change to some shoppers, and see whether it earns more."
      hint="Change a rule, a sort order or a block, and press Test this change in place of Save."
      nameOf={({ title }) => title}
      columns={{
        Status: ({ status, kept }) => <Status of={kept === undefined ? status : 'finished'} />,
        Result: (experiment) => <Outcome experiment={experiment} isBrief />,
        Arms: ({ arms, kept }) =>
          arms.map(({ id, share }) => `${id} ${share}%${id === kept ? ' (kept)' : ''}`).join(', '),
      }}
    />
  );
}

export function Editor(): ReactNode {
  return (
    <ResourceEditor
      kind="experiments"
      parent={{ to: '/experiments', label: 'Experiments' }}
      blank={BLANK}
      formWidth={820}
      titleOf={({ title }) => title}
      suggestId={({ title = '' }) => slugOf(title)}
      saveQuestion={({ stored, draft }) =>
        stored?.startedAt && !isSame(stored.arms, draft.arms) ? DISCARDING : undefined
      }
      below={({ draft }) => draft.arms.map((arm, index) => <ArmChanges key={index} {...arm} />)}
      deleteQuestion={() => DELETING}
      besideSave={(editing) => <StartOrStop {...editing} />}
      above={(editing) =>
        editing.stored?.startedAt && <ResultsSection {...editing} experiment={editing.stored} />
      }
    >
      {(editing) => <ExperimentForm {...editing} />}
    </ResourceEditor>
  );
}

function StartOrStop({ id, stored, isDirty, isSaving, saveWith }: Editing<'experiments'>): ReactNode {
  // Once there are results, changes go through Save, which asks before it discards them.
  if (stored?.kept !== undefined || (isDirty && stored?.startedAt)) return null;
  const isRunning = stored?.status === 'running';
  return (
    <Button
      variant="light"
      disabled={!id.trim() || isSaving}
      onClick={once(() => saveWith({ status: isRunning ? 'stopped' : 'running' }))}
    >
      {isRunning ? 'Stop' : stored?.startedAt ? 'Resume' : 'Start'}
    </Button>
  );
}

function ExperimentForm(editing: Editing<'experiments'>): ReactNode {
  const { stored, draft, change, errorAt } = editing;
  return (
    <>
      <Section
        title="Experiment"
        actions={stored && <Status of={stored.kept === undefined ? stored.status : 'finished'} />}
      >
        <TextField
          label="Title"
          error={errorAt('title')}
          value={draft.title}
          onChange={(title) => change({ title })}
        />
      </Section>
      <ArmsSection {...editing} />
      {draft.arms.some(({ sortOrder }) => sortOrder) && (
        <TargetsSection
          about="An arm's sort order stands in for the default sort of these."
          value={draft}
          onChange={change}
        />
      )}
    </>
  );
}
