import { h } from '../dom';
import type { LabelName } from '../english';
import { label } from '../labels';
import { productUrl } from '../links';
import { money } from '../parts/price';
import type { OrderRow } from './look-up';

const COLUMNS: LabelName[] = ['orderProduct', 'orderQuantity', 'orderPrice', 'orderTotal'];

const totalOf = ({ line, item }: OrderRow): number =>
  line ? line.quantity * Number(item?.unit_price ?? 0) : 0;

function tableRow(row: OrderRow): HTMLElement {
  const { asked, item, line, problem } = row;
  const { product, variant, unit_price } = item ?? {};
  const name = h(
    'th',
    { scope: 'row' },
    product &&
      variant &&
      h(
        'a',
        { href: productUrl(product, variant) },
        product.title,
        product.variants.length > 1 && `, ${variant.title}`,
      ),
    h('small', {}, asked.code),
  );
  if (!line)
    return h('tr', {}, name, h('td', { colspan: 3, class: 'pg-problem' }, problem && label(problem)));
  const { currency } = line.variant;
  return h(
    'tr',
    {},
    name,
    h(
      'td',
      {},
      String(line.quantity),
      line.quantity !== Number(asked.quantity) &&
        h('small', {}, label('orderAdjusted', { quantity: asked.quantity })),
    ),
    h('td', {}, unit_price && money(unit_price, currency)),
    h('td', {}, unit_price && money(totalOf(row), currency)),
  );
}

export function orderTable(rows: readonly OrderRow[]): HTMLElement {
  const currency = rows.find(({ line }) => line)?.line?.variant.currency;
  const total = rows.reduce((sum, row) => sum + totalOf(row), 0);
  return h(
    'table',
    {},
    h(
      'thead',
      {},
      h(
        'tr',
        {},
        COLUMNS.map((name) => h('th', { scope: 'col' }, label(name))),
      ),
    ),
    h('tbody', {}, rows.map(tableRow)),
    currency &&
      h(
        'tfoot',
        {},
        h(
          'tr',
          {},
          h('th', { scope: 'row', colspan: 3 }, label('orderTotal')),
          h('td', {}, money(total, currency)),
        ),
      ),
  );
}
