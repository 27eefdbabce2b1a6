import { Button, Group, Text, TextInput, VisuallyHidden } from '@mantine/core';
import { useState, type ReactNode } from 'react';
import { Link } from 'react-router';
import { useExplained } from '../api/queries';
import { useChoices } from '../api/resources';
import { ArrangedBanner } from '../banners/arranged-banner';
import { ownIndexOf, previewedBanners } from '../banners/banner';
import { useBanners } from '../banners/use-banners';
import { useSettled } from '../conditions/use-settled';
import { useTrialOf } from '../experiments/use-experiments';
import { OptionalChoice } from '../parts/fields';
import { Empty, Loaded, Warnings } from '../parts/states';
import { DraftNotice } from '../parts/status';
import { ViewAs } from '../parts/view-as';
import { useViewer } from '../parts/viewer';
import { pageOf, ProductGrid } from '../products/product-grid';
import { keyOf, totalInWords } from '../products/result';
import { editPath } from '../resources/resource-link';
import type { Editing } from '../resources/use-editing';
import { previewedBoost } from '../search/boost';
import { RelatedProducts } from '../search/related-products';
import { SearchReading } from '../search/search-reading';
import { ArrangedTile } from './arranged-tile';
import { DroppedPins } from './dropped-pins';
import { pinnableOf } from './pins';
import { PreviewLink } from './preview-link';
import { RuleStack } from './rule-stack';
import type { Target } from './rule-target';
import { useMoves } from './use-moves';

export function RulePreview({ target, ...given }: Editing<'rules'> & { target: Target }): ReactNode {
  const trial = useTrialOf('rules', given.id);
  // A draft that is on trial is served in place of its original, and so is previewed there.
  const editing = { ...given, id: trial?.original ?? (given.id || 'new') };
  const { id, draft, mayWrite } = editing;
  const { shopper, at, arms } = useViewer();
  const [sort, setSort] = useState<string>();
  const [search, setSearch] = useState('search' in target ? target.search : '');
  const sortOrders = useChoices('sort-orders', ({ nickname }) => nickname);
  const shown: Target = 'collection' in target ? target : { search };
  const [asked, isAsked] = useSettled({
    ...('collection' in target ? { browse: target.collection } : { search }),
    at,
    arms,
    draft: {
      ...draft,
      id,
      banners: previewedBanners(draft.banners),
      boosts: draft.boosts?.map(previewedBoost),
    },
    request: { ...shopper, sort_order_code: sort },
  });
  const first = useExplained(pageOf(asked, 1));
  const saved = useExplained(pageOf({ ...asked, draft: undefined }, 1));
  const { moves, pinOf, moved, announcement } = useMoves(editing, first.data);
  const banners = useBanners(asked, asked.draft.banners ?? [], first.data);
  const applied = first.data?._meta?.appliedRules ?? [];
  const sortName = sortOrders.find(({ value }) => value === first.data?.explain.sortOrder)?.label;
  return (
    <>
      {trial?.draft !== given.id && <DraftNotice status={draft.status} noun="rule" />}
      <ViewAs />
      <Group gap="xs">
        {'search' in target && (
          <TextInput
            size="xs"
            aria-label="Search to preview"
            placeholder="Search to preview"
            value={search}
            onChange={(event) => setSearch(event.target.value)}
          />
        )}
        <Text size="sm" fw={600} mr="auto">
          {first.data && totalInWords(first.data)}
        </Text>
        {mayWrite && <PreviewLink id={id} draft={draft} target={shown} sort={sort} />}
        <OptionalChoice
          size="xs"
          aria-label="Sort order to preview"
          placeholder={sortName ?? 'Default sort'}
          data={sortOrders}
          value={sort}
          onChange={setSort}
        />
      </Group>
      <VisuallyHidden aria-live="polite">{announcement}</VisuallyHidden>
      <Loaded query={first}>
        {({ totalResults, related, explain, _meta }) => (
          <>
            {_meta?.search && search.trim() && <SearchReading search={_meta.search} />}
            {explain.rules && (
              <RuleStack
                {...editing}
                target={shown}
                outcomes={explain.rules.filter((rule) => rule.id !== trial?.draft)}
                served={(!saved.isPlaceholderData && saved.data?._meta?.appliedRules) || []}
                sort={sort}
              />
            )}
            <Warnings
              lines={[
                ...(_meta?.redirect ? [`Shoppers are sent to ${_meta.redirect.url}.`] : []),
                ...(draft.boosts?.length && explain.sortOrder && explain.sortOrder !== 'relevance'
                  ? ['Boosts count only under relevance, and move nothing in this sort order.']
                  : []),
                ...explain.warnings,
                ...banners.absences,
              ]}
            />
            <DroppedPins dropped={explain.dropped} />
            {totalResults === 0 ? (
              <Nothing target={shown} />
            ) : (
              <ProductGrid
                asked={asked}
                total={totalResults}
                moved={moved && { ...moved, isAsked }}
                banners={banners.shown}
                drawBanner={(cell) => (
                  <ArrangedBanner
                    key={
                      ownIndexOf(cell.banner) === undefined
                        ? banners.shown.indexOf(cell.banner)
                        : cell.banner.id
                    }
                    {...cell}
                    own={draft.banners ?? []}
                    onPlace={mayWrite ? moves.placeBanner : undefined}
                  />
                )}
              >
                {(cell) => (
                  <ArrangedTile
                    key={keyOf(cell.product)}
                    {...cell}
                    pin={pinOf(pinnableOf(cell, id))}
                    sortName={sortName}
                    ruleId={id}
                    upperRules={applied.slice(0, applied.indexOf(id))}
                    moves={mayWrite ? moves : undefined}
                  />
                )}
              </ProductGrid>
            )}
            <RelatedProducts products={related} />
          </>
        )}
      </Loaded>
    </>
  );
}

function Nothing({ target }: { target: Target }): ReactNode {
  const [advice, label, to] =
    'search' in target
      ? [
          'If your products go by another word, add a synonym. You can also pin products to this search, or redirect it.',
          'Add a synonym',
          editPath('synonyms'),
        ]
      : target.collection === 'all'
        ? ['View as another shopper, or bring in your catalog.', 'Import products', '/import']
        : [
            'View as another shopper, or change what the collection holds.',
            'Edit the collection',
            editPath('collections', target.collection),
          ];
  const action = (
    <Button variant="default" component={Link} to={to}>
      {label}
    </Button>
  );
  return (
    <Empty title="This shopper finds nothing here" action={action}>
      {advice}
    </Empty>
  );
}
