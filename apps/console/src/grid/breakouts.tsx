import { Checkbox } from '@mantine/core';
import type { ReactNode } from 'react';
import { useList } from '../api/resources';
import { ConditionField } from '../conditions/condition-field';
import { Fault } from '../parts/fault';
import { Choice } from '../parts/fields';
import { Indexing } from '../parts/indexing';
import { Section } from '../parts/page';
import { Empty, Warnings } from '../parts/states';
import { Status, titleWith } from '../parts/status';
import { freeName, slugOf } from '../parts/words';
import { ResultPreview } from '../products/result-preview';
import { ResourceEditor } from '../resources/resource-editor';
import { ResourceList } from '../resources/resource-list';
import type { Editing } from '../resources/use-editing';
import { earlierThan } from './targets';
import { TargetsInWords, TargetsSection } from './targets-section';
import { usePreviewedPage } from './use-previewed-page';

const OPTIONS = 'options.';
const UNTIL_INDEXED = 'Shoppers and previews get the earlier tiles until it is done.';

/** The API takes an option in any case, and as its attribute's code. */
const bareOf = (option: string): string =>
  option
    .replace(/^options\./, '')
    .trim()
    .toLowerCase();

export function Screen(): ReactNode {
  return (
    <ResourceList
      kind="breakouts"
      title="Breakouts"
      about="Show a product as one tile for each colour, or for each value of another option. For a product, the first that fits counts."
      hint="Without one, each product has a single tile."
      columns={{
        'A tile for each': ({ option }) => bareOf(option),
        Products: ({ when }) => (when ? 'By a condition' : 'All that have the option'),
        Where: (breakout) => <TargetsInWords {...breakout} />,
        Status: ({ status }) => <Status of={status} />,
      }}
    >
      <Indexing>If a breakout was changed, shoppers get the earlier tiles until it is done.</Indexing>
    </ResourceList>
  );
}

export function Editor(): ReactNode {
  const taken = (useList('breakouts').data ?? []).map(({ id }) => id);
  return (
    <ResourceEditor
      kind="breakouts"
      parent={{ to: '/breakouts', label: 'Breakouts' }}
      blank={{ option: '' }}
      titleOf={({ option, status }) => option && titleWith(status, `A tile for each ${bareOf(option)}`)}
      suggestId={({ option }) => freeName(slugOf(option) || 'breakout', taken)}
      idHint="Where several fit a product, the first in the alphabet counts. It cannot be changed later."
      deleteQuestion={() => ({
        body: 'Shoppers get its tiles until the products are indexed again. You can bring it back under Recently deleted.',
      })}
      preview={(editing) => <SavedTiles {...editing} />}
    >
      {(editing) => <BreakoutForm {...editing} />}
    </ResourceEditor>
  );
}

function BreakoutForm({ draft, change, errorAt }: Editing<'breakouts'>): ReactNode {
  const options = (useList('attributes').data ?? [])
    .filter(({ code, visible }) => code.startsWith(OPTIONS) && visible)
    .map(({ code, nickname }) => [bareOf(code), nickname ?? code] as const);
  const chosen = bareOf(draft.option);
  return (
    <>
      <Section title="Tiles">
        <Choice
          label="A tile for each"
          placeholder="Choose an option"
          searchable
          nothingFoundMessage="No product has such an option."
          options={{ ...(chosen && { [chosen]: draft.option }), ...Object.fromEntries(options) }}
          error={chosen ? errorAt('option') : <Fault lacking>Choose the option that splits a product.</Fault>}
          value={chosen || undefined}
          onChange={(option) => change({ option })}
        />
        <Checkbox
          label="Add the value to the title"
          description="As in “Linen Shirt - Blue”."
          checked={draft.title ?? true}
          onChange={(event) => change({ title: event.target.checked })}
        />
        <Choice
          label="Status"
          options={{ active: 'Active', draft: 'Draft' }}
          value={draft.status ?? 'active'}
          onChange={(status) => change({ status })}
        />
      </Section>
      <TargetsSection value={draft} onChange={change} />
      <Section title="Products" about="All that have the option, unless you narrow it here.">
        <ConditionField
          label="Products to split"
          reads={['product']}
          error={errorAt('when')}
          value={draft.when}
          onChange={(when) => change({ when })}
        />
      </Section>
    </>
  );
}

function SavedTiles({ id, stored, isDirty }: Editing<'breakouts'>): ReactNode {
  const { target, asked, fields } = usePreviewedPage(stored ?? {});
  const active = (useList('breakouts').data ?? []).filter(({ status }) => status !== 'draft');
  if (!stored)
    return (
      <Empty title="Save it to see its tiles">
        Tiles have to be indexed, so an unsaved breakout has no preview. Shoppers get the earlier tiles until
        that is done. To try one out, use it in a single collection first.
      </Empty>
    );
  return (
    <>
      <Indexing revision={stored.revision}>{UNTIL_INDEXED}</Indexing>
      <Warnings
        lines={[
          ...(isDirty
            ? ['The preview lacks your unsaved changes. Once saved, they show when the products are indexed.']
            : []),
          ...(stored.status === 'draft'
            ? ['It is a draft, which is not indexed. Neither shoppers nor the preview get its tiles.']
            : []),
          ...earlierThan(id, active, target).map(
            (other) => `Here, breakouts/${other.id} comes first for the products that both would split.`,
          ),
        ]}
      />
      <ResultPreview asked={asked} fields={fields} />
    </>
  );
}
