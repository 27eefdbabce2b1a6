import { isList, isStorableText, UNSTORABLE_TEXT, type Faults, type JsonObject } from '@planogram/problems';

/** Reports the text in a body that PostgreSQL could not hold. */
export function checkStorable(body: unknown, faults: Faults): void {
  // A path is spelled out only for a fault, as a body may have millions of values.
  const steps: (string | number)[] = [];
  const visit = (step: string | number, value: unknown): void => {
    steps.push(step);
    check(value);
    steps.pop();
  };
  const check = (value: unknown): void => {
    if (typeof value === 'string' && !isStorableText(value)) faults.at(...steps).add(UNSTORABLE_TEXT);
    if (typeof value !== 'object' || value === null) return;
    if (isList(value)) return value.forEach((element, index) => visit(index, element));
    for (const key of Object.keys(value)) {
      if (isStorableText(key)) visit(key, (value as JsonObject)[key]);
      else faults.at(...steps).add(`a key ${UNSTORABLE_TEXT}`);
    }
  };
  check(body);
}
