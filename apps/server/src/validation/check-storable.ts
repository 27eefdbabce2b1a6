import { isStorableText, UNSTORABLE_TEXT, type Faults } from '@planogram/problems';

/** Reports the text in a body that PostgreSQL could not hold. */
export function checkStorable(value: unknown, faults: Faults): void {
  if (typeof value === 'string' && !isStorableText(value)) faults.add(UNSTORABLE_TEXT);
  if (typeof value !== 'object' || value === null) return;
  for (const [key, inner] of Object.entries(value)) {
    if (!isStorableText(key)) faults.add(`a key ${UNSTORABLE_TEXT}`);
    else if (typeof inner !== 'number')
      checkStorable(inner, faults.at(Array.isArray(value) ? Number(key) : key));
  }
}
