import { Badge, Checkbox, Group, SimpleGrid } from '@mantine/core';
import { IconCheck } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import type { Resources } from '../api/resources';
import { OptionalChoice, TextField } from '../parts/fields';
import { Section } from '../parts/page';
import { sentenceOf, slugOf } from '../parts/words';
import { ResourceEditor } from '../resources/resource-editor';
import { ResourceList } from '../resources/resource-list';
import type { Editing } from '../resources/use-editing';
import { Assignments } from './assignments';
import { Calculation } from './calculation';
import { BLANK_DERIVATION } from './derive-builder';
import { FLAG_NAMES, FLAGS } from './flags';
import { Recalculation } from './recalculation';
import { Reset } from './reset';
import { SampleValues } from './sample-values';
import { Unrecognized } from './unrecognized';
import { UnrecognizedNotice } from './unrecognized-notice';
import { READINGS } from './value-groups';

type Attribute = Resources['attributes'];

const TYPES = ['text', 'number', 'boolean', 'date', 'list', 'json'];

export function Screen(): ReactNode {
  const flags = FLAG_NAMES.map(
    (flag) =>
      [
        sentenceOf(flag),
        (attribute: Attribute) => attribute[flag] && <IconCheck size={16} role="img" aria-label="Yes" />,
      ] as const,
  );
  return (
    <ResourceList
      kind="attributes"
      title="Attributes"
      about="What products can be filtered, sorted and searched by. A new one is calculated from others."
      hint="They appear with your products."
      nameOf={({ nickname }) => nickname}
      columns={{
        Type: ({ type, text }) => (
          <Group gap="xs">
            {type}
            {text !== undefined && <Badge>Calculated</Badge>}
          </Group>
        ),
        ...Object.fromEntries(flags),
      }}
    >
      <UnrecognizedNotice />
    </ResourceList>
  );
}

export function Editor(): ReactNode {
  return (
    <ResourceEditor
      kind="attributes"
      parent={{ to: '/attributes', label: 'Attributes' }}
      formWidth={520}
      blank={{
        derive: BLANK_DERIVATION,
        filterable: true,
        sortable: false,
        searchable: false,
        visible: false,
      }}
      titleOf={({ nickname }) => nickname}
      suggestId={({ nickname }) => (nickname ? `calculated.${slugOf(nickname).replaceAll('-', '_')}` : '')}
      idHint="It begins with “calculated.”, and cannot be changed later."
      deleteQuestion={(editing) => isEditable(editing) && {}}
      preview={(editing) => <AttributePreview {...editing} />}
    >
      {(editing) => <AttributeForm {...editing} />}
    </ResourceEditor>
  );
}

function isEditable({ stored }: Editing<'attributes'>): boolean {
  return !stored || (stored.text !== undefined && !stored.builtIn);
}

function AttributePreview(editing: Editing<'attributes'>): ReactNode {
  const { id, stored, draft } = editing;
  const reading = stored && READINGS.get(id);
  if (reading) return <Unrecognized {...editing} reading={reading} />;
  return (
    <>
      {stored?.text !== undefined && <Recalculation code={id} />}
      <SampleValues formula={isEditable(editing) ? draft : { logic: { var: `_attribute:${id}` } }} />
    </>
  );
}

function AttributeForm(editing: Editing<'attributes'>): ReactNode {
  const { draft, change, errorAt } = editing;
  const reading = editing.stored && READINGS.get(editing.id);
  return (
    <>
      <Section title="Attribute">
        <SimpleGrid cols={2} spacing="sm">
          <TextField label="Name" value={draft.nickname} onChange={(nickname) => change({ nickname })} />
          <OptionalChoice
            label="Type"
            placeholder={isEditable(editing) ? 'As its formula' : 'As its values'}
            disabled={draft.builtIn}
            data={TYPES}
            error={errorAt('type')}
            value={draft.type}
            onChange={(type) => change({ type: type as Attribute['type'] })}
          />
          {FLAG_NAMES.map((flag) => (
            <Checkbox
              key={flag}
              label={sentenceOf(flag)}
              description={FLAGS[flag]}
              error={errorAt(flag)}
              checked={draft[flag] ?? false}
              onChange={(event) => change({ [flag]: event.target.checked })}
            />
          ))}
        </SimpleGrid>
      </Section>
      {reading && <Assignments {...editing} reading={reading} />}
      {isEditable(editing) ? (
        <Calculation {...editing} />
      ) : (
        draft.text && (
          <Section title="Built-in formula">
            <code style={{ fontSize: 13, overflowWrap: 'anywhere' }}>{draft.text}</code>
          </Section>
        )
      )}
      {!isEditable(editing) && <Reset {...editing} />}
    </>
  );
}
