import { Alert, Button, Group, SegmentedControl } from '@mantine/core';
import { useDebouncedValue } from '@mantine/hooks';
import { keepPreviousData, useMutation, useQuery } from '@tanstack/react-query';
import { useState, type ReactNode } from 'react';
import { api, bodyOf, type Schemas } from '../api/client';
import { useMay } from '../api/queries';
import type { Draft } from '../api/resources';
import { Fault } from '../parts/fault';
import { TextField } from '../parts/fields';
import { Section } from '../parts/page';
import { Failure, Warnings } from '../parts/states';
import type { Editing } from '../resources/use-editing';
import { BLANK_DERIVATION, DeriveBuilder } from './derive-builder';
import { finishedPartOf, type Formula } from './formula';
import { FormulaEditor } from './formula-editor';
import { FIRST_TREE, LogicBuilder } from './logic-builder';

type Logic = Schemas['FormulaDto']['logic'];
type Way = 'Derive' | 'Formula' | 'Visual';

const describe = (body: Schemas['FormulaDto']): Promise<Schemas['ExplainedFormula']> =>
  bodyOf(api.POST('/logic/explain', { body }));

/** The three ways of writing a calculated attribute. */
export function Calculation({ stored, draft, change, mayWrite }: Editing<'attributes'>): ReactNode {
  const may = useMay();
  const [way, setWay] = useState<Way>(draft.derive ? 'Derive' : 'Formula');
  const [derivation, setDerivation] = useState(draft.derive ?? BLANK_DERIVATION);
  // As it was last written by hand; undefined while the derivation is the later of the two.
  const [written, setWritten] = useState<Logic>(draft.derive ? undefined : draft.logic);
  const [text, setText] = useState(typeof draft.logic === 'string' ? draft.logic : (draft.text ?? ''));
  const [tree, setTree] = useState<unknown>();
  const formula = JSON.stringify(finishedPartOf(draft) ?? null);
  const [settled] = useDebouncedValue(formula, 300);
  const isDescribed = formula !== 'null' && settled !== 'null';
  const described = useQuery({
    queryKey: ['describe', settled],
    queryFn: () => describe(JSON.parse(settled) as Formula),
    enabled: isDescribed && may('logic:run'),
    placeholderData: keepPreviousData,
  });
  // An answer states a type even where none was chosen. Only one that was chosen outlasts the formula.
  const define = (changed: Formula): void => {
    const isInferred = stored !== undefined && draft.type === stored.inferredType;
    change({ logic: undefined, derive: undefined, ...changed, ...(isInferred && { type: undefined }) });
  };
  const write = (logic: Logic): void => {
    setWritten(logic);
    define({ logic });
  };
  const writeText = (typed: string): void => {
    setText(typed);
    write(typed);
  };
  const derive = (changed: Schemas['DeriveDto']): void => {
    setDerivation(changed);
    setWritten(undefined);
    define({ derive: changed });
  };
  const switching = useMutation({
    mutationFn: async (next: Way) => {
      if (next === 'Derive') {
        if (!draft.derive) define({ derive: derivation });
        return setWay(next);
      }
      const source = finishedPartOf(written === undefined ? { derive: derivation } : { logic: written });
      const isAsTyped = next === 'Formula' && typeof written === 'string';
      const both = source && !isAsTyped ? await describe(source) : undefined;
      if (!source) write(next === 'Visual' ? FIRST_TREE : '');
      else if (written !== undefined && draft.derive) write(written);
      setText(isAsTyped ? written : (both?.text ?? ''));
      setTree(both ? both.logic : FIRST_TREE);
      setWay(next);
    },
  });
  return (
    <Section
      title="Calculation"
      actions={
        <SegmentedControl
          size="xs"
          data={['Derive', 'Formula', 'Visual']}
          value={way}
          onChange={(next) => switching.mutate(next)}
        />
      }
    >
      {way === 'Derive' && <DeriveBuilder derivation={derivation} onChange={derive} />}
      {way === 'Formula' && (
        <FormulaEditor
          text={text}
          onChange={writeText}
          error={settled === formula ? described.error : null}
          isReadOnly={!mayWrite}
        />
      )}
      {way === 'Formula' && !text.trim() && <Fault lacking>Write a formula, such as price * 2.</Fault>}
      {way === 'Visual' && (
        <LogicBuilder
          logic={tree}
          onChange={(logic) => {
            setTree(logic);
            write(asWritten(logic));
          }}
        />
      )}
      <Failure error={described.error ? null : switching.error} title="It cannot be shown that way" />
      {isDescribed && (
        <>
          <Failure error={described.error} title="The formula has a fault" />
          {described.data && way !== 'Derive' && (
            <Alert py="xs" title="In plain words">
              {described.data.explanation}
            </Alert>
          )}
          <Warnings lines={described.data && warningsOf(described.data, draft)} />
        </>
      )}
      {way === 'Formula' && may('logic:generate') && <Generate onWritten={writeText} />}
    </Section>
  );
}

function warningsOf(
  described: Schemas['ExplainedFormula'],
  { type, visible }: Draft<'attributes'>,
): string[] {
  // Anything can be text or JSON, and a date is calculated as a number or as text.
  const isStrict = type === 'number' || type === 'boolean';
  return [
    ...described.warnings,
    visible &&
      described.confidential &&
      'This is made from costs, stock counts or a hidden attribute. While Visible is ticked, anyone can read it.',
    isStrict &&
      described.type &&
      described.type !== type &&
      `The formula gives ${described.type}, but the attribute's type is ${type}. A product whose result is no ${type} gets no value.`,
  ].filter((line): line is string => !!line);
}

/** A formula that is a string is read as text, so a bare string has to be quoted. */
function asWritten(logic: unknown): Logic {
  return typeof logic === 'string' || logic === null ? JSON.stringify(logic) : (logic as Logic);
}

function Generate({ onWritten }: { onWritten: (text: string) => void }): ReactNode {
  const [description = '', setDescription] = useState<string>();
  const generating = useMutation({
    mutationFn: () => bodyOf(api.POST('/logic/generate', { body: { description } })),
    onSuccess: ({ text }) => onWritten(text),
  });
  return (
    <>
      <Group gap="xs" align="end">
        <TextField
          flex={1}
          label="Or describe it"
          placeholder="The discount in percent, rounded"
          value={description}
          onChange={setDescription}
        />
        <Button
          variant="default"
          disabled={!description}
          loading={generating.isPending}
          onClick={() => generating.mutate()}
        >
          Generate
        </Button>
      </Group>
      <Failure error={generating.error} title="No formula was written" />
    </>
  );
}
