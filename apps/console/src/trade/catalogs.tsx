import { Badge, SimpleGrid } from '@mantine/core';
import type { ReactNode } from 'react';
import { useList, type Resources } from '../api/resources';
import { Choice, NumberField, TextField } from '../parts/fields';
import { Section } from '../parts/page';
import { Status } from '../parts/status';
import { counted, slugOf } from '../parts/words';
import { Within } from '../resources/field-faults';
import { ResourceEditor } from '../resources/resource-editor';
import { ResourceList } from '../resources/resource-list';
import type { Editing } from '../resources/use-editing';
import { CatalogPages, CatalogProducts, sellsNothing } from './catalog-contents';
import { CurrencyFields } from './currency-fields';
import { FixedPrices } from './fixed-prices';
import { LiveImpact, questionsFor } from './impact';
import { PriceExport } from './price-export';
import { PriceUpload } from './price-upload';

type Catalog = Resources['catalogs'];

export function Screen(): ReactNode {
  const locations = useList('company-locations').data ?? [];
  return (
    <ResourceList
      kind="catalogs"
      title="Catalogs"
      about="What B2B buyers see, and what they pay."
      hint="Make one here, or sync them from Shopify."
      nameOf={({ title }) => title}
      columns={{
        Products: contentsOf,
        Prices: pricesOf,
        Locations: ({ id }) => locations.filter(({ catalogs }) => catalogs.map(String).includes(id)).length,
        Status: ({ status }) => <Status of={status} />,
      }}
    />
  );
}

function contentsOf(catalog: Catalog): ReactNode {
  if (sellsNothing(catalog)) return <Badge color="yellow">Sells nothing</Badge>;
  const { includeRetail, retailExceptions, products } = catalog;
  const parts = [
    includeRetail &&
      `All of retail${retailExceptions?.length ? ` but ${retailExceptions.length.toLocaleString()}` : ''}`,
    products?.length && counted(products.length, 'product'),
  ];
  return parts.filter(Boolean).join(', ');
}

function pricesOf({ priceList: { adjustmentPercent: percent, prices, currency } = {} }: Catalog): string {
  const parts = [
    percent && `${Math.abs(percent)}% ${percent < 0 ? 'off' : 'more'}`,
    prices?.length && counted(prices.length, 'fixed price'),
    currency && `in ${currency}`,
  ];
  return parts.filter(Boolean).join(', ') || 'As at retail';
}

export function Editor(): ReactNode {
  return (
    <ResourceEditor
      kind="catalogs"
      parent={{ to: '/catalogs', label: 'Catalogs' }}
      blank={{ title: '' }}
      titleOf={({ title }) => title}
      suggestId={({ title }) => slugOf(title)}
      formWidth={860}
      {...questionsFor('catalogs')}
      below={(editing) => <Prices {...editing} />}
    >
      {(editing) => (
        <>
          <Naming {...editing} />
          <CatalogProducts {...editing} />
          <LiveImpact kind="catalogs" editing={editing} />
          <CatalogPages {...editing} />
          <Terms {...editing} />
        </>
      )}
    </ResourceEditor>
  );
}

function Naming({ draft, change, errorAt }: Editing<'catalogs'>): ReactNode {
  return (
    <Section title="Catalog">
      <SimpleGrid cols={2} spacing="sm">
        <TextField
          label="Title"
          value={draft.title}
          error={errorAt('title')}
          onChange={(title = '') => change({ title })}
        />
        <Choice
          label="Status"
          options={{ active: 'Active', draft: 'Draft', archived: 'Archived' }}
          value={draft.status ?? 'active'}
          onChange={(status) => change({ status })}
        />
      </SimpleGrid>
    </Section>
  );
}

function Terms({ draft: { priceList = {} }, change, errorAt }: Editing<'catalogs'>): ReactNode {
  const set = (patch: Catalog['priceList']): void => change({ priceList: { ...priceList, ...patch } });
  return (
    <Section title="Price list" about="A variant without a fixed price gets the adjustment.">
      <SimpleGrid cols={{ base: 2, sm: 4 }} spacing="sm">
        <NumberField
          label="Adjustment in %"
          placeholder="-20 for 20% off"
          value={priceList.adjustmentPercent}
          error={errorAt('priceList', 'adjustmentPercent')}
          onChange={(adjustmentPercent) => set({ adjustmentPercent })}
        />
        <Within at={['priceList']}>
          <CurrencyFields value={priceList} placeholder="The store's" onChange={set} />
        </Within>
        <Choice
          label="Compare-at prices"
          options={{ adjusted: 'Adjusted too', nullify: 'Removed' }}
          value={priceList.compareAtMode ?? 'adjusted'}
          onChange={(compareAtMode) => set({ compareAtMode })}
        />
      </SimpleGrid>
    </Section>
  );
}

function Prices(editing: Editing<'catalogs'>): ReactNode {
  const { draft, change, mayWrite } = editing;
  return (
    <Section title="Fixed prices and quantities" actions={<PriceExport kind="catalogs" {...editing} />}>
      <Within at={['priceList', 'prices']}>
        <FixedPrices
          hasQuantities
          mayWrite={mayWrite}
          prices={draft.priceList?.prices}
          onChange={(prices) => change({ priceList: { ...draft.priceList, prices } })}
        />
      </Within>
      {mayWrite && <PriceUpload {...editing} />}
    </Section>
  );
}
