import type { ReactNode } from 'react';
import { useList } from '../api/resources';
import { usePreviewedPage } from '../grid/use-previewed-page';
import { Indexing } from '../parts/indexing';
import { Empty } from '../parts/states';
import { ViewedProducts } from '../parts/viewed-products';
import { ResultPreview } from '../products/result-preview';
import type { Editing } from '../resources/use-editing';
import { previewedPart } from './blend';
import { Shares } from './shares';

export function SortPreview({ id, draft, stored, mayWrite }: Editing<'sort-orders'>): ReactNode {
  const { asked, fields } = usePreviewedPage({ search: false });
  const attributes = useList('attributes').data;
  const keys = draft.keys.map((key) => (key.blend ? { blend: key.blend.map(previewedPart) } : key));
  const blend = keys[0]?.blend;
  if (blend?.every(({ weight }) => weight === 0))
    return <Empty title="Nothing to blend yet">Fill in a part, and give it a weight.</Empty>;
  const names = (draft.keys[0]?.blend ?? []).map(
    ({ attribute }) =>
      attributes?.find(({ code }) => code === attribute)?.nickname ?? attribute ?? 'Condition',
  );
  // A new one may have no name yet, or that of another.
  const code = stored ? id : 'unsaved';
  // A saved one is sent too, as the earlier order is served until it is indexed.
  const drafts = mayWrite ? { 'sort-orders': { [code]: { ...draft, keys, nickname: code } } } : undefined;
  return (
    <>
      {stored?.keys[0]?.blend && (
        <Indexing revision={stored.revision}>Shoppers get the earlier order until it is done.</Indexing>
      )}
      <ResultPreview
        asked={{ ...asked, drafts, request: { sort_order_code: code } }}
        fields={fields}
        reasonOf={({ blend: shares }) => shares && <Shares shares={shares} names={names} />}
      >
        {() => !!draft.personalize && <ViewedProducts />}
      </ResultPreview>
    </>
  );
}
