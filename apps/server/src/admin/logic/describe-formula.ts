import type { AttributeRegistry } from '@planogram/catalog';
import { checkFormula, resolveName, typeOfFormula } from '@planogram/configuration';
import { explainLogic, printText, readLogic } from '@planogram/logic';
import { Faults } from '@planogram/problems';
import type { DescribedFormula } from './logic.dto.js';

/** A formula in both spellings and in plain words, or a problem that lists its faults. */
export function describeFormula(written: unknown, attributes: AttributeRegistry): DescribedFormula {
  const faults = new Faults('logic');
  const logic = readLogic(written, faults);
  checkFormula(logic, attributes, faults);
  faults.throwIfAny();
  const nameOf = (name: string): string => {
    const source = resolveName(name, attributes);
    if (!source || source.kind === 'absent') return `the ${source?.code ?? name}`;
    const words =
      source.kind === 'raw' ? source.path : [source.attribute.nickname.toLowerCase(), ...source.path];
    return `the ${words.join(' ').replaceAll('_', ' ') || 'product'}`;
  };
  const type = typeOfFormula(logic, attributes) ?? null;
  return {
    logic,
    text: printText(logic),
    explanation: explainLogic(logic, nameOf),
    type,
    warnings: faults.warnings,
  };
}
