import { Button } from '@mantine/core';
import { useMutation } from '@tanstack/react-query';
import { useState, type ReactNode } from 'react';
import { api, bodyOf } from '../api/client';
import { queries } from '../api/queries';
import { Confirm } from '../parts/confirm';
import { Choice } from '../parts/fields';
import { Section } from '../parts/page';
import { Secret } from '../parts/secret';
import { Failure } from '../parts/states';
import { ResourceEditor } from '../resources/resource-editor';
import { ResourceList } from '../resources/resource-list';
import type { Editing } from '../resources/use-editing';

const WAYS = {
  signed: 'Only with a signed identity: safe in a browser',
  trusted: 'Trusted: for your own servers only',
};

export function Screen(): ReactNode {
  return (
    <ResourceList
      kind="storefront-tokens"
      title="Storefront tokens"
      about="What a storefront calls the API with."
      hint="Make one for each storefront."
      columns={{ 'B2B buyers': ({ b2b = 'signed' }) => WAYS[b2b] }}
    />
  );
}

export function Editor(): ReactNode {
  return (
    <ResourceEditor
      kind="storefront-tokens"
      parent={{ to: '/storefront-tokens', label: 'Storefront tokens' }}
      blank={{}}
      deleteQuestion={() => ({
        body: 'Storefronts that use it stop working at once. This cannot be undone.',
      })}
    >
      {(editing) => <TokenForm {...editing} />}
    </ResourceEditor>
  );
}

function TokenForm({ id, stored, draft, change, adopt, isDirty }: Editing<'storefront-tokens'>): ReactNode {
  const [asked, ask] = useState<{ b2b?: 'trusted' }>();
  const rotating = useMutation({
    onMutate: () => ask(undefined),
    mutationFn: async (body: { b2b?: 'trusted' }) => {
      adopt(
        await bodyOf(api.POST('/storefront-tokens/{name}/rotate', { params: { path: { name: id } }, body })),
      );
      await queries.invalidateQueries({ queryKey: ['storefront-tokens'] });
    },
  });
  return (
    <Section
      title="Token"
      actions={
        stored && (
          <Button variant="default" size="xs" disabled={isDirty} onClick={() => ask({})}>
            Rotate
          </Button>
        )
      }
    >
      <Choice
        label="B2B buyers"
        description={
          draft.b2b === 'trusted' && "Whoever has this token can read every buyer's products and prices."
        }
        options={WAYS}
        value={draft.b2b ?? 'signed'}
        // A token that has been in a browser must never become trusted, so it is replaced.
        onChange={(b2b) => (b2b === 'trusted' && stored?.b2b === 'signed' ? ask({ b2b }) : change({ b2b }))}
      />
      <Secret label="Token" value={stored?.token} />
      <Secret
        label="Signing secret"
        about="It signs a buyer's identity, and is not shown again. Never send it to a browser."
        value={stored?.signingSecret}
      />
      <Failure error={rotating.error} />
      {asked && (
        <Confirm
          isOpen
          title={asked.b2b ? 'Replace this token with a trusted one?' : 'Rotate this token?'}
          verb={asked.b2b ? 'Replace it' : 'Rotate'}
          onConfirm={() => rotating.mutate(asked)}
          onCancel={() => ask(undefined)}
        >
          {asked.b2b &&
            "A trusted token opens every buyer's products and prices, and this one may already be public. To keep your storefront running, make a second token instead. "}
          The token and its signing secret are replaced, and storefronts that use the old ones stop working at
          once.
        </Confirm>
      )}
    </Section>
  );
}
