import { select, type Filter, type Range } from '@planogram/client';
import { h } from '../dom';
import { label, locale } from '../labels';
import type { Go } from './navigation';
import { money } from './price';

const DAY_SECONDS = 86_400;

const isPrice = (code: string): boolean => /^(variants\.)?(price|compare_at_price|price_range)$/.test(code);
const isDate = (code: string): boolean => /^(created|updated|published|first_seen)_at$/.test(code);

export function rangeInWords(code: string, { min, max }: Range, currency: string | undefined): string {
  const say = (value: number): string => {
    if (isDate(code)) return new Date(value * 1000).toLocaleDateString(locale(), { timeZone: 'UTC' });
    return isPrice(code) && currency ? money(value, currency) : value.toLocaleString(locale());
  };
  if (min !== undefined && max !== undefined) return `${say(min)} – ${say(max)}`;
  return min === undefined ? `≤ ${say(max ?? 0)}` : `≥ ${say(min)}`;
}

export function rangeForm(filter: Filter, chosen: Range, go: Go): HTMLElement {
  const { code } = filter;
  const ofDates = isDate(code);
  const [low, high] = (['min', 'max'] as const).map((end) => {
    const input = h('input', {
      type: ofDates ? 'date' : 'number',
      step: 'any',
      placeholder: filter[end],
      'aria-label': `${filter.label}: ${label(end)}`,
      'data-key': `${end}.${code}`,
    });
    input.valueAsNumber = (chosen[end] ?? NaN) * (ofDates ? 1000 : 1);
    return input;
  });
  const submit = (event: Event): void => {
    event.preventDefault();
    let [min, max] = [low, high].map((input) =>
      input?.value ? input.valueAsNumber / (ofDates ? 1000 : 1) : undefined,
    );
    if (min !== undefined && max !== undefined && min > max) [min, max] = [max, min];
    if (ofDates && max !== undefined) max += DAY_SECONDS - 1;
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
