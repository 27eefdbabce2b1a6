import { Alert, Anchor, Badge, Group, SegmentedControl, Switch } from '@mantine/core';
import { useState, type ReactNode } from 'react';
import { Link } from 'react-router';
import { useExplained, useMay } from '../api/queries';
import { useChoices, useList, type Resources } from '../api/resources';
import { ConditionField } from '../conditions/condition-field';
import { hasFinishedPart } from '../conditions/condition-tree';
import { TrialBadges } from '../experiments/trial-notice';
import { Fault } from '../parts/fault';
import { OptionalChoice, TextField } from '../parts/fields';
import { Section } from '../parts/page';
import { Empty, Warnings } from '../parts/states';
import { Status } from '../parts/status';
import { slugOf } from '../parts/words';
import { ProductList } from '../products/product-list';
import { ResultPreview } from '../products/result-preview';
import { ResourceEditor } from '../resources/resource-editor';
import { editPath } from '../resources/resource-link';
import { ResourceList } from '../resources/resource-list';
import type { Editing } from '../resources/use-editing';
import { useStatusOf } from './schedule';
import { arrangePath, rulesFor } from './rule-target';

export function Screen(): ReactNode {
  const may = useMay();
  const rules = useList('rules').data ?? [];
  const sortOrders = useChoices('sort-orders', ({ nickname }) => nickname);
  const statusOf = useStatusOf();
  const isEmpty =
    useExplained({ browse: 'all', request: { pagination: { limit: 1 }, attributes: ['id'] } }).data
      ?.totalResults === 0;
  return (
    <ResourceList
      kind="collections"
      title="Collections"
      about="Open one to pin, group, bury and hide its products."
      hint="Make one from a condition or a list of products."
      nameOf={({ title }) => title}
      linkOf={may('rules:read') ? ({ handle }) => arrangePath({ collection: handle }) : undefined}
      columns={{
        Products: (collection) => (
          <>
            {sourceOf(collection)} {collection.b2bOnly && <Badge>B2B only</Badge>}
          </>
        ),
        'Default sort': ({ defaultSortOrder }) =>
          sortOrders.find(({ value }) => value === defaultSortOrder)?.label ?? defaultSortOrder ?? '—',
        Rules: ({ handle }) => {
          const own = rulesFor({ collection: handle }, rules);
          const byStatus = Object.entries(Object.groupBy(own, statusOf));
          const badges = byStatus.map(([status, { length } = []]) => (
            <Status key={status} of={status} count={length} />
          ));
          return badges.length ? (
            <Group gap={4}>
              {badges}
              <TrialBadges kind="rules" ids={own.map(({ id }) => id)} />
            </Group>
          ) : (
            '—'
          );
        },
        Definition: ({ handle, title }) => (
          <Anchor
            component={Link}
            size="sm"
            to={editPath('collections', handle)}
            aria-label={`Edit ${title}`}
          >
            Edit
          </Anchor>
        ),
      }}
    >
      {isEmpty && (
        <Alert title="The store shows no products yet">
          <Anchor component={Link} to="/import" size="sm" underline="always">
            Import a file
          </Anchor>
          , or connect Shopify.
        </Alert>
      )}
    </ResourceList>
  );
}

function sourceOf({ handle, productIds, condition }: Resources['collections']): string {
  if (handle === 'all') return 'Every product';
  return condition ? 'By a condition' : `${(productIds?.length ?? 0).toLocaleString()} listed`;
}

export function Editor(): ReactNode {
  return (
    <ResourceEditor
      kind="collections"
      parent={{ to: '/collections', label: 'Collections' }}
      blank={{ title: '' }}
      titleOf={({ title }) => title}
      suggestId={({ title }) => slugOf(title)}
      preview={(editing) => <Members {...editing} />}
    >
      {(editing) => <CollectionForm {...editing} />}
    </ResourceEditor>
  );
}

function Members({ id, stored, draft }: Editing<'collections'>): ReactNode {
  // A new one may have no name yet, or that of another.
  const handle = stored ? id : 'unsaved';
  const { condition, productIds } = draft;
  if (handle !== 'all' && !productIds && !hasFinishedPart(condition))
    return <Empty title="No products yet">Add a condition, or list them.</Empty>;
  // Its members are shown even to a shopper who may not open it.
  const collection = { ...draft, title: handle, b2bOnly: false };
  return (
    <>
      <Warnings
        lines={draft.b2bOnly ? ['Only buyers whose catalog includes this collection can open it.'] : []}
      />
      <ResultPreview
        asked={{ browse: handle, drafts: { collections: { [handle]: collection } } }}
        hint={productIds ? 'Add some, or view as another shopper.' : 'None matches the condition.'}
      />
    </>
  );
}

function CollectionForm({ id, draft, change, errorAt }: Editing<'collections'>): ReactNode {
  const [setAside, putAside] = useState<Pick<typeof draft, 'condition' | 'productIds'>>({});
  const switchTo = (way: string): void => {
    putAside(draft);
    change({
      condition: setAside.condition,
      productIds: way === 'Listed' ? (setAside.productIds ?? []) : undefined,
    });
  };
  const sortOrders = useChoices('sort-orders', ({ nickname }) => nickname);
  return (
    <>
      <Section title="Collection">
        <TextField
          label="Title"
          error={errorAt('title')}
          value={draft.title}
          onChange={(title = '') => change({ title })}
        />
        <OptionalChoice
          label="Default sort"
          data={sortOrders}
          value={draft.defaultSortOrder}
          onChange={(defaultSortOrder) => change({ defaultSortOrder })}
        />
        {id !== 'all' && (
          <Switch
            label="Only for B2B buyers"
            checked={draft.b2bOnly ?? false}
            onChange={(event) => change({ b2bOnly: event.target.checked })}
          />
        )}
      </Section>
      {id !== 'all' && (
        <Section
          title="Products"
          actions={
            <SegmentedControl
              size="xs"
              data={['By a condition', 'Listed']}
              value={draft.productIds ? 'Listed' : 'By a condition'}
              onChange={switchTo}
            />
          }
        >
          {!draft.productIds && !draft.condition && (
            <Fault lacking>Add a condition, or list the products.</Fault>
          )}
          {draft.productIds ? (
            <ProductList
              label="Find a product to add"
              isOrdered
              ids={draft.productIds}
              onChange={(productIds) => change({ productIds })}
            />
          ) : (
            <ConditionField
              label="Collection's condition"
              reads={['product']}
              error={errorAt('condition')}
              value={draft.condition}
              onChange={(condition) => change({ condition })}
            />
          )}
        </Section>
      )}
    </>
  );
}
