import { Checkbox, Group } from '@mantine/core';
import { useState, type ReactNode } from 'react';
import type { Schemas } from '../api/client';
import { useChoices } from '../api/resources';
import { useRealValues, useSubjects } from '../conditions/subjects';
import { Fault } from '../parts/fault';
import { Choice, OptionalChoice, TagsField, TextField } from '../parts/fields';
import { ListEditor } from '../parts/list-editor';

type Derivation = Schemas['DeriveDto'];

const BLANK_RULE: Schemas['DeriveRuleDto'] = { match: 'contains', values: [], output: '' };
export const BLANK_DERIVATION: Derivation = { source: 'product_type', rules: [BLANK_RULE] };
const MATCHES = { contains: 'Contains', equals: 'Equals', startsWith: 'Starts with', endsWith: 'Ends with' };

export function DeriveBuilder({
  derivation,
  onChange,
}: {
  derivation: Derivation;
  onChange: (derivation: Derivation) => void;
}): ReactNode {
  const { source, rules, all = false } = derivation;
  // Decided once, since a number is text or nothing on the way to another.
  const [givesText] = useState(rules.every(({ output }) => typeof output === 'string'));
  const attributes = useChoices('attributes', ({ nickname }) => nickname);
  const suggestions = useRealValues(useSubjects(['product']).find(({ code }) => code === source));
  return (
    <>
      <OptionalChoice
        label="Read"
        clearable={false}
        data={attributes}
        value={source}
        onChange={(code = source) => onChange({ ...derivation, source: code })}
      />
      <Checkbox
        label="Give every case that matches"
        description={
          all
            ? 'The value is a list, such as Winter and Summer.'
            : 'Otherwise the first that matches gives the value.'
        }
        checked={all}
        onChange={(event) => onChange({ ...derivation, all: event.target.checked || undefined })}
      />
      <ListEditor
        noun="case"
        isOrdered
        items={rules}
        onChange={(changed) => onChange({ ...derivation, rules: changed })}
        blank={BLANK_RULE}
      >
        {(rule, replace) => (
          <>
            <Group gap="xs" align="start">
              <Choice
                size="xs"
                w={108}
                label="If it"
                options={MATCHES}
                value={rule.match}
                onChange={(match) => replace({ ...rule, match })}
              />
              <TagsField
                size="xs"
                flex="1 1 150px"
                label="Any of"
                limit={50}
                data={suggestions}
                value={rule.values.map(String)}
                onChange={(values) => replace({ ...rule, values })}
              />
              <TextField
                size="xs"
                w={120}
                label="Then"
                value={String(rule.output)}
                onChange={(output = '') =>
                  replace({ ...rule, output: givesText ? output : literalOf(output) })
                }
              />
            </Group>
            {!rule.values.length && <Fault lacking>This case needs a value to look for.</Fault>}
            {rule.output === '' && <Fault lacking>This case needs a value to give, under “Then”.</Fault>}
          </>
        )}
      </ListEditor>
    </>
  );
}

function literalOf(text: string): string | number | boolean {
  if (text === 'true' || text === 'false') return text === 'true';
  return String(Number(text)) === text ? Number(text) : text;
}
