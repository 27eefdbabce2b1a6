import { Group, Text } from '@mantine/core';
import { useMutation } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { api, asFile, bodyOf } from '../api/client';
import { queries } from '../api/queries';
import { readResource } from '../api/resources';
import { FileDrop } from '../parts/file-drop';
import { useFileSettings } from '../parts/file-settings';
import { Failure, Warnings } from '../parts/states';
import { counted } from '../parts/words';
import type { Editing } from '../resources/use-editing';

export function PriceUpload({ id, stored, isDirty, catchUp }: Editing<'catalogs'>): ReactNode {
  const { query, fields } = useFileSettings();
  const {
    data: report,
    error,
    isPending,
    mutate,
  } = useMutation({
    mutationFn: async (file: File) => ({
      ...(await bodyOf(
        api.POST('/catalogs/{id}/prices', { params: { path: { id }, query }, ...asFile(file) }),
      )),
      isDryRun: query.dryRun === 'true',
    }),
    onSuccess: async ({ isDryRun }) => {
      if (isDryRun) return;
      // Should this fail, the prices are stored all the same, and the next save merges with them.
      await readResource('catalogs', id).then(catchUp, () => undefined);
      void queries.invalidateQueries();
    },
  });
  const notes =
    report && [...report.problems, ...report.removals].map(({ line, message }) => `Line ${line}: ${message}`);
  return (
    <>
      {isPending || (stored && !isDirty) ? (
        <>
          <Group>{fields}</Group>
          <FileDrop
            hint="A CSV or .xlsx file with a SKU and a price in each row, and perhaps a minimum, maximum, increment and price breaks."
            isBusy={isPending}
            onFile={mutate}
          />
        </>
      ) : (
        <Text size="xs" c="dimmed">
          Once the catalog is saved, you can upload its prices as a CSV or .xlsx file.
        </Text>
      )}
      <Failure error={error} title="No price was stored" />
      {report && (
        <Text size="sm" role="status">
          {counted(report.prices, 'price')} {report.isDryRun ? 'would be stored' : 'stored'},{' '}
          {counted(report.problemCount, 'problem')}.
        </Text>
      )}
      <Warnings lines={notes?.concat(report?.warnings ?? [])} />
    </>
  );
}
