import {
  layOver,
  metafieldCode,
  type IncomingProduct,
  type Metafield,
  type Translation,
  type Translations,
} from '@planogram/catalog';
import { translationsOfField } from '@planogram/importers';
import { chunksOf } from '@planogram/pacing';
import type { JsonObject } from '@planogram/problems';
import { PAGE_INFO, type ShopifyClient } from './client.js';
import { translationFields, withTranslations, type Languages } from './languages.js';

/** What shoppers see in place of the GID of a metaobject or a taxonomy value. */
export interface Label {
  readonly own: string;
  /** By locale, as Shopify spells it. */
  readonly translated?: ReadonlyMap<string, string>;
}

/** A metafield that refers to metaobjects, with their labels. */
export interface MetaobjectField {
  readonly metafield: Metafield;
  readonly labels: readonly Label[];
}

type Resource = JsonObject & {
  readonly resourceId: string;
  readonly translatableContent: readonly { readonly key: string; readonly value: string | null }[];
};

const MOST_NODES = 250;

/** Takes metaobjects' labels by GID, and gives their translations by GID and locale. */
export async function readLabelTranslations(
  client: ShopifyClient,
  languages: Languages,
  labels: ReadonlyMap<string, string>,
): Promise<Map<string, Map<string, string>>> {
  const found = new Map<string, Map<string, string>>();
  const size = withTranslations(MOST_NODES, languages);
  const query = `query LabelTranslations($ids: [ID!]!, $after: String) {
    translatableResourcesByIds(resourceIds: $ids, first: ${size}, after: $after) {
      nodes { resourceId translatableContent { key value } ${translationFields(languages)} } ${PAGE_INFO} } }`;
  for (const ids of chunksOf(languages.translated?.length ? [...labels.keys()] : [], size)) {
    for (const node of await client.all<Resource>(query, 'translatableResourcesByIds', { ids })) {
      // Only its definition says which field is the label, and reading that takes another scope.
      const field = node.translatableContent.find(({ value }) => value === labels.get(node.resourceId));
      if (field) found.set(node.resourceId, translationsOfField(node, field.key));
    }
  }
  return found;
}

/** A product's translations, with the labels of its metafields and of the options that are linked to them. */
export function withLabelTranslations(
  { translations = {}, options }: IncomingProduct,
  referring: readonly MetaobjectField[],
): Translations {
  const codes = new Set(referring.map(({ metafield }) => metafieldCode(metafield)));
  const locales = referring.flatMap(({ labels }) =>
    labels.flatMap(({ translated }) => [...(translated?.keys() ?? [])]),
  );
  const translationIn = (locale: string): Translation => {
    const own = translations[locale] ?? {};
    const translated = referring.filter(({ labels }) =>
      labels.some((label) => label.translated?.has(locale)),
    );
    const textOf = (label: Label): string => label.translated?.get(locale) ?? label.own;
    const linked = options.flatMap(({ name, linked_metafield: link }) => {
      const found = translated.find(({ metafield: { namespace, key } }) => `${namespace}.${key}` === link);
      const values = found && Object.fromEntries(found.labels.map((label) => [label.own, textOf(label)]));
      return values ? [[name, { values }] as const] : [];
    });
    const metafields = translated.map(({ metafield, labels }) => ({
      ...metafield,
      value: metafield.type?.startsWith('list.')
        ? JSON.stringify(labels.map(textOf))
        : labels.map(textOf).join(),
    }));
    // The translation of a reference would be another GID.
    const plain = own.metafields?.filter((each) => !codes.has(metafieldCode(each))) ?? [];
    return layOver({ ...own, metafields: plain }, { options: Object.fromEntries(linked), metafields });
  };
  return Object.fromEntries(
    [...new Set([...Object.keys(translations), ...locales])].map((locale) => [locale, translationIn(locale)]),
  );
}
