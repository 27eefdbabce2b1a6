import { useMutation, type UseMutationResult } from '@tanstack/react-query';
import { useState } from 'react';
import { ApiError } from '../api/client';
import { readCurrent } from '../api/history';
import { queries } from '../api/queries';
import {
  draftOf,
  KINDS,
  saveResource,
  SECRETS,
  type Draft,
  type Kind,
  type Resources,
} from '../api/resources';
import { merge, reconcile } from '../changes/merge';
import { isSame } from '../changes/same';
import { refuseFaultyForm } from '../parts/fault';
import type { ErrorAt } from './field-faults';

interface Versions<K extends Kind> {
  /** What the draft was made from; undefined until a new resource is saved. */
  readonly stored: Resources[K] | undefined;
  readonly draft: Draft<K>;
}

/** Someone else's version, and the draft merged with it in favour of either side. */
interface Clash<K extends Kind> {
  readonly stored: Resources[K];
  readonly mine: Draft<K>;
  readonly theirs: Draft<K>;
}

interface EditingState<K extends Kind> extends Versions<K> {
  readonly isDirty: boolean;
  /** Changes whenever the draft is replaced, so that fields with a state of their own start again. */
  readonly generation: number;
  readonly change: (patch: Partial<Draft<K>>) => void;
  /** Makes a stored version the draft. */
  readonly adopt: (resource: Resources[K] | undefined) => void;
  /** Takes in a newer stored version, and keeps the unsaved changes on top of it. */
  readonly catchUp: (resource: Resources[K]) => void;
  readonly clash: Clash<K> | undefined;
  /** Resolves to whether someone else's changes were merged in. */
  readonly saving: UseMutationResult<
    { saved: Resources[K]; isMerged: boolean },
    Error,
    Versions<K> & { readonly id: string }
  >;
}

/** What an editor hands to its form. */
export interface Editing<K extends Kind> extends Pick<
  EditingState<K>,
  'stored' | 'draft' | 'change' | 'adopt' | 'catchUp' | 'isDirty'
> {
  readonly id: string;
  readonly mayWrite: boolean;
  readonly errorAt: ErrorAt;
  readonly isSaving: boolean;
  /** Saves at once, with these fields on top of the draft. */
  readonly saveWith: (patch: Partial<Draft<K>>) => void;
}

export function useEditing<K extends Kind>(
  kind: K,
  opened: Resources[K] | undefined,
  blank: Draft<K>,
): EditingState<K> {
  const [{ stored, edited, generation }, setState] = useState<{
    stored?: Resources[K];
    edited?: Draft<K>;
    generation: number;
  }>({ stored: opened, generation: 0 });
  const [clash, setClash] = useState<Clash<K>>();
  const originalOf = (resource: Resources[K] | undefined): Draft<K> =>
    resource ? draftOf(kind, resource) : blank;
  const draft = edited ?? originalOf(stored);

  /** Throws unless it is saved, by itself or merged with whatever came between. */
  const store = async (
    id: string,
    sent: Versions<K>,
  ): Promise<{ saved: Resources[K]; isMerged: boolean }> => {
    try {
      const saved = await saveResource(kind, id, sent.draft, sent.stored?.revision);
      return { saved, isMerged: sent.stored !== stored };
    } catch (error) {
      if (!(error instanceof ApiError && error.status === 412)) throw error;
      const { noun, key } = KINDS[kind];
      if (!sent.stored) throw new Error(`Another ${noun} has the ${key} “${id}”.`, { cause: error });
      const other = await readCurrent(kind, id);
      if (!other) {
        setState((state) => ({ ...state, stored: undefined, edited: state.edited ?? draft }));
        throw new Error('Someone else deleted this. Save again to bring it back.', { cause: error });
      }
      const { mine, theirs, isAgreed } = reconcile(
        draftOf(kind, sent.stored),
        sent.draft,
        draftOf(kind, other),
      );
      if (isAgreed) return store(id, { stored: other, draft: mine });
      setClash({ stored: other, mine, theirs });
      throw error;
    }
  };
  const saving = useMutation({
    mutationFn: async ({ id, ...sent }: Versions<K> & { id: string }) => {
      refuseFaultyForm();
      const { saved, isMerged } = await store(id, sent);
      setState((state) => ({
        // An answer may hold a secret that no later one has.
        stored: { ...secretsOf(state.stored), ...saved },
        // What was typed during the save stays.
        edited: state.edited === edited ? undefined : merge(draft, state.edited, draftOf(kind, saved)),
        generation: state.generation + Number(isMerged),
      }));
      void queries.invalidateQueries();
      return { saved, isMerged };
    },
    onMutate: () => setClash(undefined),
  });
  return {
    stored,
    draft,
    isDirty: edited !== undefined && !isSame(edited, originalOf(stored)),
    generation,
    change: (patch) =>
      setState((state) => ({
        ...state,
        edited: { ...(state.edited ?? originalOf(state.stored)), ...patch },
      })),
    adopt: (resource) => {
      setState({ stored: resource, generation: generation + 1 });
      saving.reset();
    },
    catchUp: (resource) =>
      setState((state) => ({
        ...state,
        stored: resource,
        edited: state.edited && merge(originalOf(state.stored), state.edited, draftOf(kind, resource)),
      })),
    clash: saving.isError ? clash : undefined,
    saving,
  };
}

function secretsOf(resource: object = {}): object {
  return Object.fromEntries(Object.entries(resource).filter(([name]) => SECRETS.includes(name)));
}
