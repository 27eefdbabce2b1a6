import { Checkbox } from '@mantine/core';
import type { ReactNode } from 'react';
import type { Draft } from '../api/resources';
import { BannerList } from '../banners/banner-list';
import { ConditionField } from '../conditions/condition-field';
import { ListEditor } from '../parts/list-editor';
import { Section } from '../parts/page';
import { ProductList } from '../products/product-list';
import { PrecedenceFields } from '../resources/precedence-fields';
import type { Editing } from '../resources/use-editing';
import { BoostList } from '../search/boost-list';
import { HiddenTiles } from './hidden-tiles';
import { PinList } from './pin-list';
import { Schedule } from './schedule';
import { SortsField, TargetFields } from './target-fields';

export function RuleForm(editing: Editing<'rules'>): ReactNode {
  const { draft, change, errorAt } = editing;
  const setGroups = (groups: NonNullable<Draft<'rules'>['groups']>): void => change({ groups });
  return (
    <>
      <TargetFields {...editing} />
      <Section
        title="Pins"
        about="Drag a product to its place. Or press its pin, then move it with the arrow keys."
      >
        <PinList pins={draft.pins ?? []} onChange={(pins) => change({ pins })} />
      </Section>
      {draft.query && (
        <Section
          title="Boosts"
          about="Under relevance, they move matches up or down. A weak match never passes a much better one."
        >
          <BoostList {...editing} />
        </Section>
      )}
      <Section
        title="Groups"
        about="They follow the pins, in this order. A product belongs to the first that it matches."
      >
        <ListEditor noun="group" isOrdered items={draft.groups} onChange={setGroups} blank="">
          {(group, replace, index) => (
            <ConditionField
              label="Group's condition"
              isRequired
              reads={['product', 'request']}
              error={errorAt('groups', index)}
              value={group}
              onChange={(condition) => replace(condition ?? '')}
            />
          )}
        </ListEditor>
      </Section>
      <Section title="Bury" about="Products that match this come last, unless they are pinned.">
        <ConditionField
          label="Condition to bury"
          reads={['product', 'request']}
          error={errorAt('bury')}
          value={draft.bury}
          onChange={(bury) => change({ bury })}
        />
        <Checkbox
          label="Even those in a group"
          checked={draft.buryFirst ?? false}
          onChange={(event) => change({ buryFirst: event.target.checked || undefined })}
        />
      </Section>
      <Section title="Hidden products">
        <ProductList
          label="Find a product to hide"
          ids={draft.hiddenProductIds}
          onChange={(hiddenProductIds) => change({ hiddenProductIds })}
        />
        <HiddenTiles
          ids={draft.hiddenVariantIds}
          onChange={(hiddenVariantIds) => change({ hiddenVariantIds })}
        />
      </Section>
      <Section
        title="Banners"
        about="Drag one onto the product that it should stand before. They change no order or count."
      >
        <BannerList banners={draft.banners} onChange={(banners) => change({ banners })} />
      </Section>
      <Section title="When it applies" about="Always, and for every shopper, unless you narrow it here.">
        <ConditionField
          label="Shoppers"
          reads={['request']}
          error={errorAt('when')}
          value={draft.when}
          onChange={(when) => change({ when })}
        />
        <Schedule {...draft} onChange={change} />
        <SortsField {...editing} />
        <PrecedenceFields value={draft} onChange={change} />
        <Checkbox
          label="Keep the next rule beneath it"
          description="Otherwise it replaces the rules that come after it."
          checked={draft.stack ?? false}
          onChange={(event) => change({ stack: event.target.checked || undefined })}
        />
      </Section>
    </>
  );
}
