import { Alert, Checkbox, MultiSelect, SimpleGrid, Text } from '@mantine/core';
import { useMutation } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { api, bodyOf } from '../api/client';
import { useChoices, type Draft } from '../api/resources';
import { OptionalChoice } from '../parts/fields';
import { Section } from '../parts/page';
import { Failure } from '../parts/states';
import { counted } from '../parts/words';
import type { Editing } from '../resources/use-editing';
import { GrantList } from './grant-list';

export const sellsNothing = ({ includeRetail, products }: Draft<'catalogs'>): boolean =>
  !includeRetail && !products?.length;

export function CatalogProducts({ draft, change }: Editing<'catalogs'>): ReactNode {
  const collections = useChoices('collections', ({ title }) => title);
  const adding = useMutation({
    mutationFn: (handle: string) =>
      bodyOf(api.GET('/products/in-collection/{handle}', { params: { path: { handle } } })),
    onSuccess: ({ productIds }) => {
      const listed = new Set(draft.products?.map(({ productId }) => productId));
      const added = productIds.filter((id) => !listed.has(id)).map((productId) => ({ productId }));
      change({ products: [...(draft.products ?? []), ...added] });
    },
  });
  return (
    <Section
      title="Products"
      about="Its buyers see these and no others, unless another of their catalogs has more."
    >
      {sellsNothing(draft) && (
        <Alert color="yellow" py="xs">
          This catalog sells nothing yet. Prices and collections add no products: tick the box, or add some
          below.
        </Alert>
      )}
      <Checkbox
        label="Everything that is sold at retail"
        checked={draft.includeRetail ?? false}
        onChange={(event) => change({ includeRetail: event.target.checked })}
      />
      {draft.includeRetail && (
        <GrantList
          label="Find a retail product to leave out"
          grants={draft.retailExceptions}
          onChange={(retailExceptions) => change({ retailExceptions })}
        />
      )}
      <Text size="sm" fw={600}>
        Listed: {counted(draft.products?.length ?? 0, 'product')}
      </Text>
      <GrantList
        label="Find a product to add"
        grants={draft.products}
        onChange={(products) => change({ products })}
      />
      <OptionalChoice
        label="Add the products of a collection"
        description="Those that it has today. Products that join it later are not added."
        data={collections}
        disabled={adding.isPending}
        value={undefined}
        onChange={(handle) => handle && adding.mutate(handle)}
      />
      {adding.data && (
        <Text size="sm" role="status">
          That collection has {counted(adding.data.productIds.length, 'product')}.
        </Text>
      )}
      <Failure error={adding.error} title="No product was added" />
    </Section>
  );
}

export function CatalogPages({ draft, change }: Editing<'catalogs'>): ReactNode {
  const collections = useChoices('collections', ({ title }) => title);
  const { includedCollections: open, excludedCollections: closed } = draft;
  return (
    <Section
      title="Collection pages"
      about="Which pages its buyers can open. A page shows them only the products above, and adds none."
    >
      <SimpleGrid cols={{ base: 1, xs: 2 }} spacing="sm">
        <MultiSelect
          label="Open collections"
          placeholder={open ? (open.length ? undefined : 'None') : 'Those that retail can open'}
          searchable
          data={collections}
          value={open?.map(String) ?? []}
          // An empty list would grant none, while no list grants those of retail.
          onChange={(chosen) => change({ includedCollections: chosen.length ? chosen : undefined })}
        />
        <MultiSelect
          label="Closed collections"
          searchable
          data={collections}
          value={closed?.map(String) ?? []}
          onChange={(excludedCollections) => change({ excludedCollections })}
        />
      </SimpleGrid>
    </Section>
  );
}
