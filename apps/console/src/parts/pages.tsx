import { Group, Pagination } from '@mantine/core';
import type { ReactNode } from 'react';

export function Pages({
  page,
  pages,
  onChange,
}: {
  page: number;
  pages: number;
  onChange: (page: number) => void;
}): ReactNode {
  if (pages < 2) return null;
  return (
    <Group justify="center" mt="xs">
      <Pagination
        size="sm"
        value={page}
        total={pages}
        onChange={onChange}
        getControlProps={(control) => ({ 'aria-label': `${control} page` })}
      />
    </Group>
  );
}
