import { select, toggle, type FilterValue, type PageState, type ProductPage } from '@planogram/client';
import { h } from '../dom';
import { label } from '../labels';
import type { Go } from './navigation';
import { rangeInWords } from './range';

const flatten = (values: readonly FilterValue[]): FilterValue[] =>
  values.flatMap((value) => [value, ...flatten(value.children ?? [])]);

/** One for each choice in the address, so that a choice without a filter can be taken back too. */
export function chips({ selections }: PageState, { filters, results }: ProductPage, go: Go): HTMLElement[] {
  const chip = (text: string, change: (state: PageState) => PageState): HTMLElement =>
    h(
      'button',
      {
        type: 'button',
        class: 'pg-chip',
        'aria-label': label('remove', { filter: text }),
        click: () => go(change),
      },
      text,
    );
  const all = Object.entries(selections).flatMap(([code, chosen]) => {
    const filter = filters?.find((each) => each.code === code);
    const named = (text: string): string => (filter ? `${filter.label}: ${text}` : text);
    if (!Array.isArray(chosen))
      return chip(
        named(rangeInWords(filter ?? { code }, chosen, results[0]?.price_range.currency)),
        (state) => select(state, code, []),
      );
    const values = flatten(filter?.values ?? []);
    return chosen.map((value) => {
      const text = values.find((each) => each.value.toLowerCase() === value.toLowerCase())?.label ?? value;
      return chip(named(text), (state) => toggle(state, code, value));
    });
  });
  const click = (): void => go((state) => ({ ...state, page: 1, selections: {} }));
  return all.length > 0
    ? [...all, h('button', { type: 'button', class: 'pg-link', click }, label('clear'))]
    : [];
}
