import { OPTION_SLOTS } from '@planogram/catalog';
import { quote } from '@planogram/problems';
import type { ImportedItem } from '../imported-item.js';
import { withoutZeroDecimals } from '../tables/shortened-codes.js';
import type { ImportOptions } from '../tables/table-layout.js';
import { checkCommands, commandOf, keepsOthers } from './commands.js';
import { addressesOf, imagesOfRows } from './images-of-rows.js';
import { marketTermsOf } from './market-terms.js';
import { metafieldsOfRows } from './metafields-of-rows.js';
import type { ProductColumn, ProductRow } from './product-table.js';
import type { ProductUpdate, StatedImage, StatedProduct, StatedVariant } from './product-update.js';
import { isVariantRow, variantOfRow } from './variant-of-row.js';

type Rows = readonly ProductRow[];
/** The first of a product's rows that has something in a column. */
type RowWith = (column: ProductColumn) => ProductRow;

const SHOPIFY_ID = /^(?:gid:|\d{8,}$)/;
const LINKED_METAFIELD = /^(?:product\.metafields\.)?([^.\s]+\.[^.\s]+)$/i;
const CATEGORY_ID = /^(?:gid:|\d+$|[a-z]{2}(?:-\d+)+$)/;

/** The product that the rows of one handle describe, or else every problem in them. */
export function productOfRows(inFileOrder: Rows, options: ImportOptions): ImportedItem[] {
  // Sorting a spreadsheet can move the row with the product's own fields below the others.
  const lead = inFileOrder.find((row) => row.text('title')) ?? inFileOrder[0];
  if (!lead) return [];
  const rows = [lead, ...inFileOrder.filter((row) => row !== lead)];
  const rowWith: RowWith = (column) => rows.find((row) => row.text(column)) ?? lead;
  const command = commandOf(rowWith('command'), 'command');
  if (command === 'IGNORE') return [];
  if (command === 'DELETE') {
    lead.reject('command', 'an import deletes no product. Use DELETE /products/{id}');
    return lead.problems;
  }
  rows.forEach(checkCommands);

  const images = imagesOfRows(rows);
  const isDeleted = (row: ProductRow): boolean => commandOf(row, 'variantCommand') === 'DELETE';
  const variants = variantsOf(
    rows.filter((row) => isVariantRow(row) && !isDeleted(row)),
    images,
  );
  const tags = lead.stated('tags', rowWith('tags').text('tags'));
  const tagsCommand = commandOf(rowWith('tagsCommand'), 'tagsCommand');
  const stated: StatedProduct = {
    handle: lead.code('handle'),
    ...fieldsOf(rowWith),
    tags: tags && tagsCommand === 'DELETE' ? '' : tags,
    images: [...images.values()],
    options: optionsOf(rowWith),
    metafields: metafieldsOfRows(rows, 'product'),
    variants: [...variants.values()],
  };
  const title = stated.title ?? standInTitle(lead);
  if (variants.size === 0 && lead.hasColumn('price') && !rows.some(isDeleted))
    lead.reject('price', `no row of ${quote(stated.handle)} has one`);
  const update: ProductUpdate = {
    stated,
    namesOptions: OPTION_SLOTS.map((slot) => rowWith(`${slot}Name`).text(`${slot}Name`) !== undefined),
    tags: {
      keepsOthers: tagsCommand === 'MERGE' || tagsCommand === 'DELETE',
      deleted: tagsCommand === 'DELETE' ? tags?.split(',') : [],
    },
    images: {
      keepsOthers: !lead.hasColumn('image') || keepsOthers(rows, 'imageCommand'),
      deleted: rows.filter((row) => commandOf(row, 'imageCommand') === 'DELETE').flatMap(addressesOf),
    },
    variants: {
      keepsOthers: keepsOthers(rows, 'variantCommand'),
      deleted: rows.filter(isDeleted).map((row) => row.attempt((cells) => variantOfRow(cells, images))),
    },
  };

  const markets = marketTermsOf(rows, [...variants.keys()], options);
  const problems = inFileOrder.flatMap((row) => row.problems);
  if (problems.length > 0) return problems;
  return [
    {
      kind: 'product',
      line: lead.line,
      product: { ...stated, title },
      lacksTitle: title !== stated.title,
      variantLines: [...variants.keys()].map(({ line }) => line),
      markets,
      update: command === 'REPLACE' ? undefined : update,
    },
  ];
}

/** A blank cell clears a text. It leaves the status, the dates and who may see the product as they are. */
function fieldsOf(rowWith: RowWith): Record<string, unknown> {
  const text = (column: ProductColumn): string | undefined => rowWith(column).text(column);
  const stated = (column: ProductColumn): string | undefined => rowWith(column).stated(column, text(column));
  const isPublished = rowWith('published').flag('published');
  const publishedAt = rowWith('publishedAt').date('publishedAt');
  return {
    id: idOf(rowWith),
    title: text('title'),
    body_html: stated('description'),
    vendor: stated('vendor'),
    product_type: stated('type'),
    category: categoryOf(rowWith('category')),
    status: text('status'),
    published_at: isPublished === false ? null : (publishedAt ?? (isPublished && '')),
    created_at: rowWith('createdAt').date('createdAt'),
    updated_at: rowWith('updatedAt').date('updatedAt'),
    b2b_only: rowWith('b2bOnly').flag('b2bOnly'),
    template_suffix: stated('templateSuffix'),
    published_scope: stated('publishedScope'),
    gift_card: rowWith('giftCard').detail('giftCard', (row) => row.flag('giftCard')),
  };
}

/** A bare "ID" is Matrixify's. In another file it may number the rows, and would then overwrite other products. */
function idOf(rowWith: RowWith): string | undefined {
  const column = rowWith('productId').hasColumn('productId') ? 'productId' : 'id';
  const row = rowWith(column);
  const id = withoutZeroDecimals(row.statedCode(column) ?? '');
  if (id === '') return undefined;
  if (column === 'productId' || SHOPIFY_ID.test(id) || row.hasColumn('command') || row.hasColumn('variantId'))
    return id;
  row.warnOnce(
    'id',
    'is not read where it holds no id of Shopify\'s. For ids of your own, name it "Product ID"',
  );
  return undefined;
}

function categoryOf(row: ProductRow): string | undefined {
  const path = row.text('category');
  if (!CATEGORY_ID.test(path ?? '')) return row.stated('category', path === 'Uncategorized' ? '' : path);
  row.warnOnce('category', "a category's id is not read. Write its path, such as Apparel > Dresses");
  return undefined;
}

/** Rows that name variants are clearly a product even without a title. Others may be a note or a total. */
function standInTitle(lead: ProductRow): string | undefined {
  if (!lead.hasColumn('title')) return undefined;
  const option = lead.text('option1')?.toLowerCase();
  if (option !== undefined && option !== 'default title') return lead.code('handle');
  return lead.reject('title', `is required in the first row of ${quote(lead.text('handle'))}`);
}

/** By their row, in the order of their positions. A row that merely repeats another counts once. */
function variantsOf(rows: Rows, images: ReadonlyMap<string, StatedImage>): Map<ProductRow, StatedVariant> {
  const variants = new Map<ProductRow, StatedVariant>();
  const firstRows = new Map<string, ProductRow>();
  const placed = rows
    .map((row) => ({ row, position: row.wholeNumber('variantPosition') ?? Number.MAX_SAFE_INTEGER }))
    .sort((left, right) => left.position - right.position);
  for (const { row } of placed) {
    const variant = variantOfRow(row, images);
    const identity = JSON.stringify([
      variant.id,
      row.code('sku'),
      ...OPTION_SLOTS.map((slot) => variant[slot]),
    ]);
    const earlier = firstRows.get(identity);
    if (earlier === undefined) {
      firstRows.set(identity, row);
      variants.set(row, variant);
    } else if (JSON.stringify(variants.get(earlier)) !== JSON.stringify(variant)) {
      row.reject(
        'handle',
        `the variant on line ${earlier.line} has the same options and SKU. Remove one of the rows`,
      );
    }
  }
  return variants;
}

/** Values go by slot, so every slot up to the last one with a value needs a name. */
function optionsOf(rowWith: RowWith): StatedProduct['options'] {
  const text = (column: ProductColumn): string | undefined => rowWith(column).text(column);
  const count = OPTION_SLOTS.findLastIndex((slot) => text(slot) !== undefined) + 1;
  return OPTION_SLOTS.slice(0, count).map((slot, index) => ({
    name: text(`${slot}Name`) ?? (index === 0 ? 'Title' : `Option ${index + 1}`),
    linked_metafield: linkOf(rowWith(`${slot}Link`), `${slot}Link`),
  }));
}

function linkOf(row: ProductRow, column: ProductColumn): string | undefined {
  const text = row.text(column);
  const link = LINKED_METAFIELD.exec(text ?? '')?.[1]?.toLowerCase();
  if (text === undefined || link) return row.stated(column, link);
  row.warn(
    column,
    'is not read, as it names no metafield. Write one such as product.metafields.shopify.color-pattern',
  );
  return undefined;
}
