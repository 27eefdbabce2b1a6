import { Badge, Group, SegmentedControl } from '@mantine/core';
import { useState, type ReactNode } from 'react';
import type { Schemas } from '../api/client';
import { TestChange } from '../experiments/test-change';
import { TrialBadges, TrialNotice } from '../experiments/trial-notice';
import { useIsHeld } from '../experiments/use-experiments';
import { Choice, NumberField, TextField } from '../parts/fields';
import { ListEditor } from '../parts/list-editor';
import { Section } from '../parts/page';
import { Status, titleWith } from '../parts/status';
import { counted, slugOf } from '../parts/words';
import { Within } from '../resources/field-faults';
import { ResourceEditor } from '../resources/resource-editor';
import { ResourceList } from '../resources/resource-list';
import type { Editing } from '../resources/use-editing';
import type { Part } from './blend';
import { BlendEditor } from './blend-editor';
import { KeyFields } from './key-fields';
import { SortPreview } from './sort-preview';
import { SpreadSection } from './spread-section';

type Key = Schemas['SortKeyDto'];

/** The one built-in order that a store may change. */
const RECOMMENDED = 'recommended';
const MOST_KEYS = 2;
const BLANK_KEY: Key = { attribute: 'price', direction: 'asc' };
const BLANK_BLEND: Part[] = [{ attribute: 'published_at', direction: 'desc', weight: 50 }];
const RESET = {
  title: 'Reset this sort order?',
  verb: 'Reset',
  body: 'The built-in blend comes back at once. Your version stays in its history.',
};

export function Screen(): ReactNode {
  return (
    <ResourceList
      kind="sort-orders"
      title="Sort orders"
      about="What shoppers can sort by."
      hint="Make one from any sortable attribute."
      nameOf={({ nickname }) => nickname}
      columns={{
        Keys: ({ keys, personalize, spread }) =>
          [
            ...keys.map(keyInWords),
            ...(personalize ? ['personalized'] : []),
            ...(spread ? [`spread by ${spread.attribute}`] : []),
          ].join(', then ') || '—',
        Origin: ({ code, builtIn, status }) => (
          <Group gap={4}>
            <Badge color={builtIn ? 'gray' : 'teal'}>
              {code === RECOMMENDED ? 'Built in, editable' : builtIn ? 'Built in' : 'Yours'}
            </Badge>
            {status === 'draft' && <Status of={status} />}
            <TrialBadges kind="sort-orders" ids={[code]} />
          </Group>
        ),
      }}
    />
  );
}

function keyInWords({ attribute, direction, blend }: Key): string {
  return blend
    ? `A blend of ${counted(blend.length, 'part')}`
    : `${attribute} ${direction === 'asc' ? '↑' : '↓'}`;
}

export function Editor(): ReactNode {
  const isHeld = useIsHeld('sort-orders');
  return (
    <ResourceEditor
      kind="sort-orders"
      parent={{ to: '/sort-orders', label: 'Sort orders' }}
      formWidth={440}
      blank={{ nickname: '', keys: [BLANK_KEY] }}
      titleOf={({ nickname, status }) => nickname && titleWith(status, nickname)}
      isFixed={({ builtIn }, code) => isHeld(code) || (builtIn && code !== RECOMMENDED)}
      suggestId={({ nickname }) => slugOf(nickname).replaceAll('-', '_')}
      deleteQuestion={({ id }) => (id === RECOMMENDED ? RESET : undefined)}
      besideSave={(editing) => <TestChange kind="sort-orders" editing={editing} />}
      above={(editing) => <TrialNotice kind="sort-orders" id={editing.id} />}
      preview={(editing) => <SortPreview {...editing} />}
    >
      {(editing) => <SortOrderForm {...editing} />}
    </ResourceEditor>
  );
}

function SortOrderForm(editing: Editing<'sort-orders'>): ReactNode {
  const { draft, change, errorAt, mayWrite } = editing;
  const blend = draft.keys[0]?.blend;
  const blended = draft.keys.slice(0, blend ? 1 : 0);
  // Trying the other way must not cost what was built.
  const [setAside, putAside] = useState<Key[]>();
  const switchWay = (): void => {
    putAside(draft.keys);
    change({ keys: setAside ?? [blend ? BLANK_KEY : { blend: BLANK_BLEND }] });
  };
  return (
    <>
      <Section title="Sort order">
        <TextField
          label="Name"
          error={errorAt('nickname')}
          value={draft.nickname}
          onChange={(nickname = '') => change({ nickname })}
        />
        {!draft.builtIn && (
          <Choice
            label="Status"
            description="Shoppers are not offered a draft."
            options={{ active: 'Active', draft: 'Draft' }}
            value={draft.status ?? 'active'}
            onChange={(status) => change({ status: status === 'draft' ? status : undefined })}
          />
        )}
        <SegmentedControl
          size="xs"
          disabled={!mayWrite}
          data={['By attributes', 'By a blend']}
          value={blend ? 'By a blend' : 'By attributes'}
          onChange={switchWay}
        />
      </Section>
      {blend && (
        <Section
          title="Blend"
          about="The highest score comes first. An attribute counts by the product's rank in the store, and a condition fully or not at all."
        >
          <Within at={['keys', 0, 'blend']}>
            <BlendEditor
              parts={blend}
              isDisabled={!mayWrite}
              onChange={(parts) => change({ keys: draft.keys.with(0, { blend: parts }) })}
            />
          </Within>
        </Section>
      )}
      <Section
        title={blend ? 'Ties' : 'Keys'}
        about={
          blend ? 'A key orders products of equal score.' : 'Each key breaks the ties of the one before.'
        }
      >
        <ListEditor
          noun="key"
          isOrdered={!blend}
          items={draft.keys.slice(blended.length)}
          onChange={(keys) => change({ keys: [...blended, ...keys] })}
          blank={draft.keys.length < MOST_KEYS ? BLANK_KEY : undefined}
        >
          {(key, replace, index) => (
            <KeyFields value={key} error={errorAt('keys', blended.length + index)} onChange={replace} />
          )}
        </ListEditor>
      </Section>
      <Section
        title="Personalization"
        about="Lifts what goes with the products that a shopper viewed or has in the cart, among the first 250 results."
      >
        <NumberField
          label="Strength, from 0 to 100"
          description="At 100, the best match rises to the top from anywhere."
          placeholder="0"
          min={0}
          max={100}
          allowDecimal={false}
          error={errorAt('personalize')}
          value={draft.personalize}
          onChange={(personalize) => change({ personalize })}
        />
      </Section>
      <SpreadSection {...editing} />
    </>
  );
}
