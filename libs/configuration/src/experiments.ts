import { BUILT_IN_SORT_ORDERS, RECOMMENDED } from '@planogram/planner';
import { quote } from '@planogram/problems';
import { useCollections } from './collections.js';
import { Configuration, derivedFrom } from './configuration.js';
import { Inspection } from './inspection.js';
import type { ExperimentBody, Reference } from './resources.js';
import { useSortOrder } from './sort-orders.js';
import { targets, type Targeted } from './targets.js';

/** An experiment with its id, as the read path takes it. */
export type ServedExperiment = ExperimentBody & { readonly id: string };

/** Checks an experiment's arms, and notes the resources that they depend on. */
export function inspectExperiment(_id: string, body: ExperimentBody, inspection: Inspection): void {
  // A stopped one is only a record, and holds on to nothing.
  if (body.status === 'stopped') return;
  const { faults, configuration } = inspection;
  useCollections(body.collections, inspection, faults.at('collections'));
  body.arms.forEach(({ sortOrder, changes = [] }, index) => {
    if (sortOrder !== undefined) useSortOrder(sortOrder, inspection, faults.at('arms', index, 'sortOrder'));
    changes.forEach(({ kind, id, draft }, place) => {
      const at = faults.at('arms', index, 'changes', place);
      if (id === draft) at.at('draft').add('must not be what it stands in for');
      if (configuration.body(kind, draft)?.status !== 'draft')
        at.at('draft').add(
          `must be saved among the ${kind} with the status draft, and ${quote(draft)} is not`,
        );
      if (kind === 'sort-orders') useSortOrder(id, inspection, at.at('id'));
      if (kind === 'sort-orders' && id !== RECOMMENDED && BUILT_IN_SORT_ORDERS.has(id))
        at.at('id').add(`${quote(id)} is built in, and cannot be replaced. Give the arm a sortOrder instead`);
      inspection.use(kind, draft);
    });
  });
}

/** The experiments that visitors are enrolled in, ascending by id. */
export const runningExperimentsOf = derivedFrom(['experiments'], (configuration): ServedExperiment[] =>
  configuration
    .sorted('experiments')
    .flatMap(({ id, body }) => (body.status === 'running' ? { ...body, id } : [])),
);

/** The first running experiment whose arms replace a list's default sort. */
export function sortExperimentFor(
  targeted: Targeted,
  configuration: Configuration,
): ServedExperiment | undefined {
  return runningExperimentsOf(configuration).find(
    (experiment) =>
      targets(experiment, targeted) && experiment.arms.some(({ sortOrder }) => sortOrder !== undefined),
  );
}

/** The running experiment that serves a draft, if one does. */
export function experimentTrying(
  { kind, id }: Reference,
  configuration: Configuration,
): ServedExperiment | undefined {
  return runningExperimentsOf(configuration).find(({ arms }) =>
    arms.some(({ changes }) => changes?.some((change) => change.kind === kind && change.draft === id)),
  );
}
