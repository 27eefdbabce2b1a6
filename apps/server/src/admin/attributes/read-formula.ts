import { isDeepStrictEqual } from 'node:util';
import { attributesOf, BUILT_IN_FORMULAS, typeOfFormula, type FormulaBody } from '@planogram/configuration';
import { deriveLogic, readLogic, type Derivation } from '@planogram/logic';
import { quote } from '@planogram/problems';
import type { Saving } from '../resources/resource-type.js';
import type { AttributeDto } from './attribute.dto.js';

const NAME = /^calculated\.[\p{L}\p{N}_-]+$/u;

type Written = Pick<AttributeDto, 'logic' | 'derive' | 'type'>;

/** The formula of a calculated attribute as it is stored. It keeps its version unless its values can change. */
export function readFormula(dto: Written, saving: Saving<'attributes'>): FormulaBody {
  const { id, before, configuration, faults, revision } = saving;
  const stored = (before?.body ?? BUILT_IN_FORMULAS.get(id))?.formula;
  if (!NAME.test(id))
    faults.at('code').add('after "calculated.", a code has only letters, digits, "_" and "-"');
  const { written, derive } = chooseSource(dto, stored, saving);
  const logic = derive ? written : readLogic(written, faults.at('logic'));
  const isSameLogic = stored !== undefined && isDeepStrictEqual(stored.logic, logic);
  const type = dto.type ?? (isSameLogic ? stored.type : typeOfFormula(logic, attributesOf(configuration)));
  if (!type && faults.count === 0)
    faults
      .at('type')
      .warn('the formula does not tell its type, so it filters and sorts as text; state a type');
  const isUnchanged = isSameLogic && stored.type === type;
  if (!BUILT_IN_FORMULAS.has(id))
    return { written, derive, logic, type: type ?? 'text', version: isUnchanged ? stored.version : revision };
  if (!isUnchanged)
    faults.at('logic').add(`${quote(id)} is built in; only its flags and nickname can be set`);
  return stored as FormulaBody;
}

/** An answer has both `derive` and the `logic` made from it. When it is sent back, the one that was edited counts. */
function chooseSource(
  { logic, derive: stated }: Written,
  stored: FormulaBody | undefined,
  { faults }: Saving<'attributes'>,
): Pick<FormulaBody, 'written' | 'derive'> {
  const derive = stated && (JSON.parse(JSON.stringify(stated)) as Derivation);
  if (derive) {
    const derived = deriveLogic(derive);
    if (logic === undefined || [derived, stored?.written].some((known) => isDeepStrictEqual(known, logic)))
      return { written: derived, derive };
    if (!isDeepStrictEqual(derive, stored?.derive))
      faults.at('derive').add('an attribute has either logic or derive, not both');
  }
  if (logic !== undefined) return { written: logic };
  if (!stored && !faults.has('derive'))
    faults.at('logic').add('a calculated attribute needs logic or derive');
  return stored ?? { written: null };
}
