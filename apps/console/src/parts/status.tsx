import { Badge } from '@mantine/core';
import type { ReactNode } from 'react';
import { sentenceOf } from './words';

const COLOURS: Readonly<Record<string, string>> = {
  active: 'teal',
  done: 'teal',
  current: 'teal',
  running: 'indigo',
  failed: 'red',
  interrupted: 'red',
  skipped: 'yellow',
};

export function Status({ of = 'active' }: { of?: string }): ReactNode {
  return <Badge color={COLOURS[of] ?? 'gray'}>{sentenceOf(of)}</Badge>;
}
