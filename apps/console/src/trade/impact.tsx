import { Stack, Text } from '@mantine/core';
import { useDebouncedValue } from '@mantine/hooks';
import { keepPreviousData, useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { api, bodyOf, type Schemas } from '../api/client';
import { queries } from '../api/queries';
import { KINDS } from '../api/resources';
import { DataTable } from '../parts/data-table';
import { Section } from '../parts/page';
import { Loaded } from '../parts/states';
import { counted } from '../parts/words';
import type { EditorProps } from '../resources/editor-page';
import type { Editing } from '../resources/use-editing';
import { Locations } from './offer-words';

const TRADE_KINDS = ['catalogs', 'company-locations', 'markets'] as const;
type TradeKind = (typeof TRADE_KINDS)[number];

export const isTradeKind = (kind: string): kind is TradeKind => TRADE_KINDS.some((each) => each === kind);

interface Change {
  readonly kind: TradeKind;
  readonly id: string;
  /** Absent for a deletion. */
  readonly draft?: Record<string, unknown>;
}

function impactQuery({ kind, id, draft }: Change): {
  queryKey: unknown[];
  queryFn: () => Promise<Schemas['Impact']>;
  gcTime: number;
} {
  const path = `/${kind}/{id}/impact` as '/catalogs/{id}/impact';
  return {
    queryKey: ['impact', kind, id, draft],
    queryFn: () => bodyOf(api.POST(path, { params: { path: { id } }, body: { draft } })),
    gcTime: 5000,
  };
}

/** Whom a change reaches, and how many products they see before and after it. */
export function Impact(change: Change): ReactNode {
  return <Loaded query={useQuery(impactQuery(change))}>{(impact) => <Groups {...impact} />}</Loaded>;
}

function Groups({ groups, otherLocations, isSaved }: Schemas['Impact'] & { isSaved?: boolean }): ReactNode {
  if (groups.length === 0)
    return <Text size="sm">No company location has this catalog, so no buyer gets it.</Text>;
  const afterOf = ({ before, after }: Schemas['AffectedGroup']): ReactNode => (
    <Text span inherit fw={600} c={after < before || after === 0 ? 'red.9' : undefined}>
      {after ? counted(after, 'product') : 'An empty store'}
    </Text>
  );
  return (
    <>
      <DataTable
        rows={groups}
        columns={{
          Who: ({ locations }) =>
            locations.length ? <Locations ids={locations} /> : 'Shoppers in this market',
          'They see': isSaved ? afterOf : ({ before }) => counted(before, 'product'),
          ...(!isSaved && { 'They will see': afterOf }),
        }}
      />
      {otherLocations && <Text size="sm">It also reaches {counted(otherLocations, 'more location')}.</Text>}
    </>
  );
}

/** The impact of the draft, as it is typed. A draft with a fault shows the last that had none. */
export function LiveImpact<K extends TradeKind>({
  kind,
  editing,
}: {
  kind: K;
  editing: Editing<K>;
}): ReactNode {
  const { id, mayWrite, isDirty } = editing;
  const [draft] = useDebouncedValue(editing.draft, 500);
  const { data, isError } = useQuery({
    ...impactQuery({ kind, id, draft }),
    enabled: mayWrite && id.trim() !== '',
    placeholderData: keepPreviousData,
  });
  if (!data && !isError) return null;
  return (
    <Section title="Whom it affects">
      {data ? (
        <Groups {...data} isSaved={!isDirty} />
      ) : (
        <Text size="sm" c="dimmed">
          This is worked out once the form is complete.
        </Text>
      )}
    </Section>
  );
}

/** A save asks first if somebody would lose products or see none. A deletion always says whom it reaches. */
export function questionsFor<K extends TradeKind>(
  kind: K,
): Pick<EditorProps<K>, 'saveQuestion' | 'deleteQuestion'> {
  return {
    async saveQuestion({ id, draft }) {
      const impact = await queries.fetchQuery({ ...impactQuery({ kind, id, draft }), staleTime: 0 });
      if (!impact.groups.some(({ before, after }) => after < before || after === 0)) return undefined;
      return { title: `Save this ${KINDS[kind].noun}?`, verb: 'Save anyway', body: <Groups {...impact} /> };
    },
    deleteQuestion: ({ id }) => ({
      body: (
        <Stack gap="xs">
          <Impact kind={kind} id={id} />
          It takes effect at once. You can bring it back under Recently deleted.
        </Stack>
      ),
    }),
  };
}
