import { Badge, Card, SimpleGrid, Text } from '@mantine/core';
import { useState, type ReactNode } from 'react';
import { useExplained } from '../api/queries';
import { useChoices } from '../api/resources';
import { useSettled } from '../conditions/use-settled';
import { useTrialOf } from '../experiments/use-experiments';
import { OptionalChoice } from '../parts/fields';
import { Section } from '../parts/page';
import { Empty, Loaded, Loading, Warnings } from '../parts/states';
import { DraftNotice } from '../parts/status';
import { ViewAs } from '../parts/view-as';
import { useViewer } from '../parts/viewer';
import { ProductList } from '../products/product-list';
import { productIdOf } from '../products/result';
import { Tile, TILE_FIELDS } from '../products/tile';
import type { Editing } from '../resources/use-editing';
import { Chain } from './chain';
import { ShopperHistory } from './shopper-history';

// No looser filter helps where the shopper has no history.
const LACKS: Readonly<Record<string, string>> = {
  recently_viewed: 'It needs a product that this shopper has viewed, and that passes its filters.',
  for_you: 'It needs a product that this shopper has viewed or has in the cart, and others that go with it.',
  buy_again: 'It needs a product that this buyer has ordered, and that passes its filters.',
};

export function BlockPreview({ id, draft }: Editing<'blocks'>): ReactNode {
  const { shopper, at, arms } = useViewer();
  const { anchor } = draft;
  const isOnTrial = useTrialOf('blocks', id)?.draft === id;
  const blocks = useChoices('blocks', ({ title }) => title);
  const collections = useChoices('collections', ({ title }) => title);
  const [collection = 'all', setCollection] = useState<string>();
  const [picked, setPicked] = useState<(string | number)[]>();
  const sample = useExplained({
    browse: 'all',
    request: { ...shopper, pagination: { limit: 1 }, attributes: ['id'] },
  });
  const productIds = picked ?? sample.data?.results.map(productIdOf) ?? [];
  const block = id || 'new';
  const request = {
    ...shopper,
    anchor_id: { product: productIds.at(-1), collection, cart: undefined, none: undefined }[anchor],
    context: {
      ...shopper.context,
      ...(anchor === 'cart' && { productsInCart: productIds.map((productId) => ({ productId })) }),
    },
    attributes: TILE_FIELDS,
    pagination: { limit: 250 },
  };
  const isAnchored = anchor !== 'product' || productIds.length > 0;
  const [settled] = useSettled(
    isAnchored && { block, at, arms, request, draft: { ...draft, title: draft.title || 'New block' } },
  );
  const result = useExplained(settled || {}, !!settled);
  const titleOf = (blockId: string): string =>
    blockId === block
      ? draft.title || 'This block'
      : (blocks.find(({ value }) => value === blockId)?.label ?? blockId);
  return (
    <>
      {!isOnTrial && <DraftNotice status={draft.status} noun="block" />}
      <ViewAs />
      {anchor !== 'none' && (
        <Card padding="xs">
          <Text size="xs" fw={600} mb={4}>
            {anchor === 'cart' ? 'In the cart' : 'On the page of'}
          </Text>
          {anchor === 'collection' ? (
            <OptionalChoice
              aria-label="Collection to preview"
              data={collections}
              value={collection}
              onChange={setCollection}
            />
          ) : (
            <ProductList
              label="Find another product"
              ids={anchor === 'cart' ? productIds : productIds.slice(-1)}
              onChange={setPicked}
            />
          )}
        </Card>
      )}
      <ShopperHistory run={result.data?.explain.chain} />
      {!settled ? (
        isAnchored || sample.isLoading ? (
          <Loading />
        ) : (
          <Empty title="Choose a product to see its recommendations" />
        )
      ) : (
        <Loaded query={result}>
          {({ results, explain, _training }) => (
            <>
              <Warnings
                lines={[
                  ...explain.warnings,
                  ...(_training
                    ? ['This strategy has no data yet. It needs orders or shoppers’ events.']
                    : []),
                ]}
              />
              {explain.chain && (
                <Section title="The chain">
                  <Chain run={explain.chain} titleOf={titleOf} />
                </Section>
              )}
              {results.length === 0 && (
                <Empty title="The block shows nothing here">
                  {explain.chain?.shortfall === 'hidden'
                    ? 'A rule hides it from this shopper.'
                    : (LACKS[explain.chain?.strategy.type ?? ''] ?? 'Loosen its filters, or add a fallback.')}
                </Empty>
              )}
              <SimpleGrid role="list" aria-label="Products" minColWidth={140} spacing={10}>
                {results.map((product, index) => {
                  const source = explain.products?.find((each) => each.id === product.id)?.blockId ?? block;
                  return (
                    <Tile
                      key={product.id}
                      product={product}
                      place={index + 1}
                      reason={<Badge color={source === block ? undefined : 'teal'}>{titleOf(source)}</Badge>}
                    />
                  );
                })}
              </SimpleGrid>
            </>
          )}
        </Loaded>
      )}
    </>
  );
}
