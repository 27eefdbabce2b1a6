import { Alert, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import { DataTable } from '../parts/data-table';
import { Section } from '../parts/page';
import { Loaded } from '../parts/states';
import { moneyOf, percentOf, timeOf } from '../parts/words';
import type { Editing } from '../resources/use-editing';
import { Conclude } from './conclude';
import { Intervals } from './intervals';
import { useResults, type Experiment } from './use-experiments';
import { explanationOf, headlineOf } from './verdict';

const COLOURS = { winner: 'teal', broken_split: 'red', too_early: 'gray', no_difference: 'gray' };

export function ResultsSection({
  experiment,
  mayWrite,
  catchUp,
}: Editing<'experiments'> & { experiment: Experiment }): ReactNode {
  const { status, startedAt = null, stoppedAt, kept } = experiment;
  const query = useResults(experiment);
  return (
    <Section
      title="Results"
      about={
        stoppedAt
          ? `It ran from ${timeOf(startedAt)} to ${timeOf(stoppedAt)}.`
          : `Running since ${timeOf(startedAt)}.`
      }
    >
      <Loaded query={query}>
        {(results) => (
          <>
            <Alert color={COLOURS[results.verdict]} title={headlineOf(results)} role="note">
              {explanationOf(results, status === 'running')}
            </Alert>
            <Intervals arms={results.arms} />
            <DataTable
              rows={results.arms}
              columns={{
                Arm: ({ id }) => id,
                'Revenue per visitor': ({ visitors, revenuePerVisitor }) =>
                  visitors ? moneyOf(revenuePerVisitor, results.currency) : '—',
                Visitors: ({ visitors }) => visitors.toLocaleString(),
                Orders: ({ orders }) => orders.toLocaleString(),
                'Visitors who ordered': ({ visitors, conversion }) =>
                  visitors ? percentOf(conversion) : '—',
                Revenue: ({ revenue }) => moneyOf(revenue, results.currency),
              }}
            />
            {results.arms.some(({ lift }) => lift) && (
              <Text size="xs" c="dimmed">
                “Very likely” is a 95% interval, which holds however often you look. A winner that is found
                early tends to look better than it is.
              </Text>
            )}
            {kept === undefined ? (
              mayWrite && <Conclude experiment={experiment} results={results} onConcluded={catchUp} />
            ) : (
              <Text size="sm" fw={600} role="status">
                This experiment is finished. “{kept}” was kept.
              </Text>
            )}
          </>
        )}
      </Loaded>
    </Section>
  );
}
