import { select, type Filter, type Range } from '@planogram/client';
import { h } from '../dom';
import { label, locale } from '../labels';
import type { Go } from './navigation';
import { money } from './price';

const DAY_SECONDS = 86_400;

const isPrice = (code: string): boolean => /^(variants\.)?(price|compare_at_price|price_range)$/.test(code);
const isBuiltInDate = (code: string): boolean => /^(created|updated|published|first_seen)_at$/.test(code);

/** A choice in the address may have no filter in the answer, and then only its code says what it is. */
export function rangeInWords(
  { code, isDate = isBuiltInDate(code) }: Pick<Filter, 'code' | 'isDate'>,
  { min, max }: Range,
  currency: string | undefined,
): string {
  const say = (value: number): string => {
    if (isDate) return new Date(value * 1000).toLocaleDateString(locale(), { timeZone: 'UTC' });
    return isPrice(code) && currency ? money(value, currency) : value.toLocaleString(locale());
  };
  if (min !== undefined && max !== undefined) return `${say(min)} – ${say(max)}`;
  return min === undefined ? `≤ ${say(max ?? 0)}` : `≥ ${say(min)}`;
}

export function rangeForm(filter: Filter, chosen: Range, go: Go): HTMLElement {
  const { code, isDate } = filter;
  const [low, high] = (['min', 'max'] as const).map((end) => {
    const input = h('input', {
      type: isDate ? 'date' : 'number',
      step: 'any',
      placeholder: filter[end],
      'aria-label': `${filter.label}: ${label(end)}`,
      'data-key': `${end}.${code}`,
    });
    input.valueAsNumber = (chosen[end] ?? NaN) * (isDate ? 1000 : 1);
    return input;
  });
  const submit = (event: Event): void => {
    event.preventDefault();
    let [min, max] = [low, high].map((input) =>
      input?.value ? input.valueAsNumber / (isDate ? 1000 : 1) : undefined,
    );
    if (min !== undefined && max !== undefined && min > max) [min, max] = [max, min];
    if (isDate && max !== undefined) max += DAY_SECONDS - 1;
    go((state) => select(state, code, { min, max }));
  };
  return h(
    'form',
    { class: 'pg-range', submit },
    h('label', {}, label('min'), low),
    h('label', {}, label('max'), high),
    h('button', { class: 'pg-button', 'data-key': `apply.${code}` }, label('apply')),
  );
}
