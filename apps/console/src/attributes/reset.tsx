import { Button } from '@mantine/core';
import { useDisclosure } from '@mantine/hooks';
import { useMutation } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import type { Schemas } from '../api/client';
import { queries } from '../api/queries';
import { saveResource } from '../api/resources';
import { Confirm } from '../parts/confirm';
import { Section } from '../parts/page';
import { Failure } from '../parts/states';
import type { Editing } from '../resources/use-editing';
import { useStatus } from './use-status';

type Settings = Schemas['AttributeDto'];

const CHANGES: { readonly [Name in keyof Settings]: (to: Settings) => string } = {
  visible: ({ visible }) =>
    visible ? 'It becomes public: anyone can read it from your storefront.' : 'Shoppers no longer get it.',
  filterable: ({ filterable }) => `Conditions and facets can ${filterable ? '' : 'no longer '}use it.`,
  sortable: ({ sortable }) => `Sort orders can ${sortable ? '' : 'no longer '}use it.`,
  searchable: ({ searchable }) => `Search ${searchable ? '' : 'no longer '}reads it.`,
  type: ({ type }) => `Its type becomes ${type}.`,
  nickname: ({ nickname }) => `Its name becomes “${nickname}”.`,
};

/** An attribute that comes with the products cannot be deleted. Only its settings can be taken back. */
export function Reset({ id, stored, isDirty, adopt }: Editing<'attributes'>): ReactNode {
  const defaults = useStatus(id).data?.defaults;
  const [isAsking, asking] = useDisclosure();
  const resetting = useMutation({
    // Assigned colours and sizes are the store's work, and no setting.
    mutationFn: () => saveResource('attributes', id, { valueGroups: stored?.valueGroups }, stored?.revision),
    onMutate: asking.close,
    onSuccess: (saved) => {
      adopt(saved);
      void queries.invalidateQueries();
    },
  });
  if (!stored || !defaults) return null;
  const changes = Object.entries(CHANGES)
    .filter(([name]) => stored[name as keyof Settings] !== defaults[name as keyof Settings])
    .map(([, describe]) => describe(defaults));
  const button = changes.length > 0 && (
    <Button
      variant="default"
      size="xs"
      disabled={isDirty}
      loading={resetting.isPending}
      onClick={asking.open}
    >
      Reset
    </Button>
  );
  return (
    <Section
      title="Defaults"
      about={`It comes with your products, so it cannot be deleted. ${button ? 'Its settings can be reset.' : 'It has its default settings.'}`}
      actions={button}
    >
      <Failure error={resetting.error} title="Not reset" />
      <Confirm
        isOpen={isAsking}
        title="Reset this attribute?"
        verb="Reset"
        onConfirm={() => resetting.mutate()}
        onCancel={asking.close}
      >
        {changes.join(' ')} Products keep their values{stored.valueGroups && ', and what you assigned stays'}.
      </Confirm>
    </Section>
  );
}
