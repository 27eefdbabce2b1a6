import { Alert, Anchor, Badge, Button, Card, Group, Stack, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import { Link } from 'react-router';
import type { Schemas } from '../api/client';
import { useList } from '../api/resources';
import type { Editing } from '../resources/use-editing';
import { arrangePath, type Target } from './rule-target';
import { sortsWith } from './target-fields';

type Outcome = Schemas['RuleOutcome'];

const OBSTACLES: Readonly<Record<Outcome['verdict'], string | undefined>> = {
  applied: undefined,
  outranked: 'a rule before it replaces it',
  other_sort: 'it is for another sort order',
  when_failed: 'its condition does not hold for this shopper',
  not_started: 'its schedule has not started',
  ended: 'its schedule has ended',
  draft: 'it is a draft',
};

interface Props extends Editing<'rules'> {
  readonly target: Target;
  /** With the unsaved rule, in the order of precedence. */
  readonly outcomes: readonly Outcome[];
  /** The rules that shoppers get now. */
  readonly served: readonly string[];
  /** The sort that is previewed, unless it is the default. */
  readonly sort: string | undefined;
}

/** Which rules apply here and in what order, and what saving this one would switch off. */
export function RuleStack(props: Props): ReactNode {
  const { id, draft, change, mayWrite, target, outcomes, served, sort } = props;
  const verdict = outcomes.find((rule) => rule.id === id)?.verdict;
  const obstacle = verdict
    ? OBSTACLES[verdict]
    : `it is for other ${'search' in target ? 'searches' : 'collections'}`;
  const displaced = outcomes.filter(
    (rule) => rule.id !== id && rule.verdict === 'outranked' && served.includes(rule.id),
  );
  const remedy = (label: string, patch: Parameters<typeof change>[0]): ReactNode =>
    mayWrite && (
      <Button display="block" mt={6} size="compact-xs" variant="default" onClick={() => change(patch)}>
        {label}
      </Button>
    );
  return (
    <>
      {obstacle && (
        <Alert color="yellow" py="xs">
          This rule does not apply here: {obstacle}. To pin on the grid, preview a case in which it does.
          {verdict === 'other_sort' &&
            remedy('Use it for this sort too', { sortOrders: sortsWith(draft.sortOrders, sort) })}
        </Alert>
      )}
      {displaced.length > 0 && (
        <Alert color="yellow" py="xs">
          {draft.status === 'draft' ? 'Once it is active, this rule' : 'Saving'} switches off{' '}
          {displaced.map((rule) => `“${rule.id}”`).join(' and ')} here.
          {!draft.stack && remedy('Keep the next rule beneath this one', { stack: true })}
        </Alert>
      )}
      {outcomes.some((rule) => rule.id !== id) && <Order {...props} />}
    </>
  );
}

function Order({ id, draft, target, outcomes }: Props): ReactNode {
  const stored = useList('rules').data ?? [];
  const applied = outcomes.filter(({ verdict }) => verdict === 'applied');
  const own = outcomes.findIndex((rule) => rule.id === id);
  // What happens at another time or for another shopper, which this preview cannot show.
  const clashOf = ({ id: other, verdict }: Outcome, index: number): string => {
    if (own < 0 || index === own || !['when_failed', 'not_started', 'other_sort'].includes(verdict))
      return '';
    if (index > own) return draft.stack ? '' : ' Where both hold, this rule replaces it.';
    return stored.find((rule) => rule.id === other)?.stack ? '' : ' Where both hold, it replaces this rule.';
  };
  return (
    <Card padding="xs" component="section" aria-label="Rules here">
      <Text size="xs" fw={600} mb={4}>
        Rules here, the upper first
      </Text>
      <Stack gap={4} role="list">
        {outcomes.map((rule, index) => (
          <Group key={rule.id} role="listitem" gap="xs" wrap="nowrap" align="baseline">
            <Badge flex="none" w={36} px={0} color={rule.verdict === 'applied' ? 'teal' : 'gray'}>
              {applied.indexOf(rule) + 1 || 'Off'}
            </Badge>
            <Text size="sm">
              {rule.id === id ? (
                <b>This rule</b>
              ) : (
                <Anchor component={Link} inherit underline="always" to={arrangePath(target, rule.id)}>
                  {rule.id}
                </Anchor>
              )}
              {rule.verdict === 'applied' ? ' applies.' : `: ${OBSTACLES[rule.verdict]}.`}
              {clashOf(rule, index)}
            </Text>
          </Group>
        ))}
      </Stack>
    </Card>
  );
}
