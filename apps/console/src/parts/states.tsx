import { Alert, Button, Card, Center, List, Loader, Stack, Text } from '@mantine/core';
import type { UseQueryResult } from '@tanstack/react-query';
import { useState, type ReactNode } from 'react';
import { ApiError } from '../api/client';
import { PlainFault, PlainMessage } from '../words/plain-message';
import { splitLine } from '../words/plain-text';

const FIRST_LINES = 10;

export function Loading(): ReactNode {
  return (
    <Center p="xl">
      <Loader role="progressbar" aria-label="Loading" />
    </Center>
  );
}

export function Empty({
  title,
  children,
  action,
}: {
  title: string;
  children?: ReactNode;
  action?: ReactNode;
}): ReactNode {
  return (
    <Card py={48}>
      <Stack align="center" gap="xs">
        <Text fw={600}>{title}</Text>
        <Text c="dimmed" size="sm" ta="center" maw={460}>
          {children}
        </Text>
        {action}
      </Stack>
    </Card>
  );
}

export function Failure({
  error,
  title = 'That did not work',
  retry,
}: {
  error: Error | null;
  title?: string;
  retry?: () => unknown;
}): ReactNode {
  if (!error) return null;
  const faults = error instanceof ApiError ? error.faults : [];
  return (
    <Alert color="red" title={title}>
      {faults.length === 0 ? <PlainMessage text={error.message} /> : <Lines lines={faults} />}
      {retry && (
        <Button display="block" mt="xs" size="xs" variant="default" onClick={() => void retry()}>
          Try again
        </Button>
      )}
    </Alert>
  );
}

export function Warnings({ lines = [] }: { lines?: readonly string[] }): ReactNode {
  return (
    lines.length > 0 && (
      <Alert color="yellow" py="xs">
        <Lines lines={lines.map(splitLine)} />
      </Alert>
    )
  );
}

function Lines({ lines }: { lines: readonly { path: string; message: string }[] }): ReactNode {
  const [most, setMost] = useState(FIRST_LINES);
  const shown = lines.slice(0, most).map((line, index) => <PlainFault key={index} {...line} />);
  if (lines.length === 1) return shown;
  return (
    <>
      <List size="sm">
        {shown.map((line, index) => (
          <List.Item key={index}>{line}</List.Item>
        ))}
      </List>
      {lines.length > most && (
        <Button mt="xs" size="compact-xs" variant="default" onClick={() => setMost(most * 10)}>
          Show more ({(lines.length - most).toLocaleString()})
        </Button>
      )}
    </>
  );
}

/** Shows a query's data, or that it is loading or has failed. What was shown stays, as it may hold unsaved work. */
export function Loaded<Data>({
  query,
  children,
}: {
  query: UseQueryResult<Data>;
  children: (data: Data) => ReactNode;
}): ReactNode {
  if (query.data === undefined && !query.error)
    return query.isEnabled ? <Loading /> : <Empty title="Your key does not allow this" />;
  return (
    <>
      {query.error && <Failure error={query.error} title="This could not be loaded" retry={query.refetch} />}
      {query.data !== undefined && children(query.data)}
    </>
  );
}
