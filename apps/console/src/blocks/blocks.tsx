import { Badge, Group } from '@mantine/core';
import type { ReactNode } from 'react';
import { useVocabulary } from '../api/queries';
import type { Draft } from '../api/resources';
import { TestChange } from '../experiments/test-change';
import { TrialBadges, TrialNotice } from '../experiments/trial-notice';
import { useIsHeld } from '../experiments/use-experiments';
import { Choice, TextField } from '../parts/fields';
import { Section } from '../parts/page';
import { Status, titleWith } from '../parts/status';
import { sentenceOf, slugOf } from '../parts/words';
import { FieldError } from '../resources/field-faults';
import { PrecedenceFields } from '../resources/precedence-fields';
import { ResourceEditor } from '../resources/resource-editor';
import { ResourceList } from '../resources/resource-list';
import type { Editing } from '../resources/use-editing';
import { BlockPreview } from './block-preview';
import { BlockRules } from './block-rules';
import { Fallbacks } from './fallbacks';
import { SafeguardFields, StrategyFields } from './strategy-fields';

const ANCHORS = { product: 'A product', collection: 'A collection', cart: 'The cart', none: 'Nothing' };
const BLANK: Draft<'blocks'> = {
  title: '',
  anchor: 'product',
  strategy: { type: 'frequently_bought_together' },
};

export function Screen(): ReactNode {
  return (
    <ResourceList
      kind="blocks"
      title="Blocks"
      about="Recommendations for product pages, collections, the cart and the home page."
      nameOf={({ title }) => title}
      hint="A block recommends products by a strategy, and falls back on other blocks when it has too few."
      columns={{
        Anchor: ({ anchor }) => ANCHORS[anchor],
        Strategy: ({ strategy }) => sentenceOf(strategy.type),
        'Falls back on': ({ fallbacks }) =>
          fallbacks?.length ? (
            <Group gap={4}>
              {fallbacks.map(({ blockId }, index) => (
                <Badge key={index} color="gray">
                  → {blockId}
                </Badge>
              ))}
            </Group>
          ) : (
            '—'
          ),
        Status: ({ id, status }) => (
          <Group gap={4}>
            <Status of={status} />
            <TrialBadges kind="blocks" ids={[id]} />
          </Group>
        ),
      }}
    />
  );
}

export function Editor(): ReactNode {
  const isHeld = useIsHeld('blocks');
  return (
    <ResourceEditor
      kind="blocks"
      parent={{ to: '/blocks', label: 'Blocks' }}
      blank={BLANK}
      titleOf={({ title, status }) => title && titleWith(status, title)}
      suggestId={({ title }) => slugOf(title)}
      isFixed={(_, id) => isHeld(id)}
      formWidth={380}
      besideSave={(editing) => <TestChange kind="blocks" editing={editing} />}
      above={(editing) => <TrialNotice kind="blocks" id={editing.id} />}
      preview={(editing) => <BlockPreview {...editing} />}
    >
      {(editing) => <BlockForm {...editing} />}
    </ResourceEditor>
  );
}

function BlockForm(editing: Editing<'blocks'>): ReactNode {
  const { draft, change, errorAt } = editing;
  const { strategies } = useVocabulary();
  const setAnchor = (anchor: Draft<'blocks'>['anchor']): void => {
    const fitting = strategies.filter(({ anchors }) => anchors.includes(anchor)).map(({ type }) => type);
    // The others without an anchor show nothing to a shopper who has no history.
    const type = anchor === 'none' ? 'manual' : fitting[0];
    change({ anchor, strategy: type && !fitting.includes(draft.strategy.type) ? { type } : draft.strategy });
  };
  return (
    <>
      <Section title="Block">
        <TextField
          label="Title"
          error={errorAt('title')}
          value={draft.title}
          onChange={(title = '') => change({ title })}
        />
        <Choice
          label="Anchor"
          description="What it recommends for."
          options={ANCHORS}
          value={draft.anchor}
          onChange={setAnchor}
        />
        <StrategyFields
          anchor={draft.anchor}
          strategy={draft.strategy}
          onChange={(strategy) => change({ strategy })}
        />
        <FieldError at={['strategy']} />
        <PrecedenceFields value={draft} onChange={change} />
      </Section>
      <Section title="Safeguards">
        <SafeguardFields safeguards={draft.safeguards} onChange={(safeguards) => change({ safeguards })} />
        <FieldError at={['safeguards']} />
      </Section>
      <Section title="Fallbacks" about="Tried in turn while the block has fewer products than its minimum.">
        <Fallbacks {...editing} />
      </Section>
      <Section title="Rules" about="The first whose condition holds changes the block.">
        <BlockRules {...editing} />
      </Section>
    </>
  );
}
