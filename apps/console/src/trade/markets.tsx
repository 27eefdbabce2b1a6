import { Checkbox, SimpleGrid } from '@mantine/core';
import { IconX } from '@tabler/icons-react';
import { useState, type ReactNode } from 'react';
import { IconButton } from '../parts/buttons';
import { CountriesField, countryNameOf } from '../parts/country-field';
import { DataTable } from '../parts/data-table';
import { Section } from '../parts/page';
import { ProductList } from '../products/product-list';
import { VariantName } from '../products/product-name';
import { ProductPicker } from '../products/product-picker';
import { VariantChoice } from '../products/variant-choice';
import { Within } from '../resources/field-faults';
import { ResourceEditor } from '../resources/resource-editor';
import { ResourceList } from '../resources/resource-list';
import type { Editing } from '../resources/use-editing';
import { CurrencyFields } from './currency-fields';
import { FixedPrices } from './fixed-prices';
import { LiveImpact, questionsFor } from './impact';
import { PriceExport } from './price-export';

export function Screen(): ReactNode {
  return (
    <ResourceList
      kind="markets"
      title="Markets"
      about="Countries with their own currency, prices and products."
      hint="Every shopper gets the store's own currency and prices."
      columns={{
        Countries: ({ countries, isDefault }) =>
          [...countries.map((code) => countryNameOf(code) ?? code), ...(isDefault ? ['any other'] : [])].join(
            ', ',
          ),
        Currency: ({ currency }) => currency,
        'Exchange rate': ({ exchangeRate }) => exchangeRate ?? '—',
        'Fixed prices': ({ prices }) => (prices?.length ?? 0).toLocaleString(),
      }}
    />
  );
}

export function Editor(): ReactNode {
  return (
    <ResourceEditor
      kind="markets"
      parent={{ to: '/markets', label: 'Markets' }}
      blank={{ countries: [], currency: '' }}
      {...questionsFor('markets')}
      below={(editing) => <Prices {...editing} />}
    >
      {(editing) => (
        <>
          <Terms {...editing} />
          <Exclusions {...editing} />
          <LiveImpact kind="markets" editing={editing} />
        </>
      )}
    </ResourceEditor>
  );
}

function Terms({ draft, change }: Editing<'markets'>): ReactNode {
  return (
    <Section title="Market">
      <CountriesField
        label="Countries"
        value={draft.countries}
        onChange={(countries) => change({ countries })}
      />
      <SimpleGrid cols={2} spacing="sm">
        <CurrencyFields value={draft} placeholder="EUR" onChange={change} />
      </SimpleGrid>
      <Checkbox
        label="Also for shoppers who have no other market"
        checked={draft.isDefault ?? false}
        onChange={(event) => change({ isDefault: event.target.checked || undefined })}
      />
    </Section>
  );
}

function Exclusions({ draft, change }: Editing<'markets'>): ReactNode {
  const [productId, pick] = useState<number>();
  const variantIds = draft.excludedVariantIds?.map(Number) ?? [];
  const set = (excluded: number[], sold: number[]): void =>
    change({
      excludedVariantIds: [...new Set([...variantIds.filter((id) => !sold.includes(id)), ...excluded])],
    });
  return (
    <Section title="Not sold here">
      <ProductList
        label="Find a product to exclude"
        ids={draft.excludedProductIds}
        onChange={(excludedProductIds) => change({ excludedProductIds })}
      />
      {variantIds.length > 0 && (
        <DataTable
          rows={variantIds}
          pageSize={10}
          columns={{
            Variant: (id) => <VariantName id={id} />,
            Remove: (id) => <IconButton icon={IconX} label="Sell it again" onClick={() => set([], [id])} />,
          }}
        />
      )}
      <ProductPicker label="Find a product to exclude some of its variants" onPick={pick} />
      {productId && (
        <VariantChoice
          productId={productId}
          placeholder="Choose the variants"
          isChosen={(id) => variantIds.includes(id)}
          onChange={set}
        />
      )}
    </Section>
  );
}

function Prices(editing: Editing<'markets'>): ReactNode {
  const { draft, change, mayWrite } = editing;
  return (
    <Section title="Fixed prices" actions={<PriceExport kind="markets" {...editing} />}>
      <Within at={['prices']}>
        <FixedPrices
          mayWrite={mayWrite}
          prices={draft.prices}
          onChange={(prices) =>
            change({ prices: prices.map((entry) => ({ ...entry, price: entry.price ?? '' })) })
          }
        />
      </Within>
    </Section>
  );
}
