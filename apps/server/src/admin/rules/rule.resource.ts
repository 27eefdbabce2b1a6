import { ALL_PRODUCTS, collectionsOf } from '@planogram/configuration';
import { RELEVANCE } from '@planogram/planner';
import { quote, type Faults } from '@planogram/problems';
import { typedWordsOf, type QueryTarget } from '@planogram/text';
import type { ResourceType } from '../resources/resource-type.js';
import { RuleDto } from './rule.dto.js';

export const RULE: ResourceType<'rules', RuleDto> = {
  kind: 'rules',
  noun: 'rule',
  key: 'id',
  dto: RuleDto,

  toBody(
    { collection, collections, query, status = 'active', priority = 0, ...rest },
    { configuration, faults },
  ) {
    if (query) checkQuery(query, faults.at('query'));
    const isForSearch = query !== undefined || faults.has('query');
    const isForCollections = collection !== undefined || collections !== undefined;
    if (query && isForCollections)
      faults.at('query').add('a rule has either a collection or a query, not both');
    if (collections && collection !== undefined)
      faults.at('collections').add('stands in for collection; give one of the two');
    if (!isForSearch && !isForCollections && !faults.has('collection'))
      faults.at('collection').add('is required, unless the rule has a query');
    if (!isForSearch && rest.redirect !== undefined)
      faults.at('redirect').add('only a rule with a query redirects');
    if (!isForSearch && rest.boosts?.length)
      faults
        .at('boosts')
        .add('only a rule with a query boosts. A collection takes groups, or a blend as its sort');
    if (rest.boosts?.length && rest.sortOrders?.length && !rest.sortOrders.includes(RELEVANCE))
      faults.at('boosts').warn('boosts only count under relevance, which this rule is not for');
    rest.banners?.forEach(({ id }, index, all) => {
      if (all.findIndex((other) => other.id === id) < index)
        faults.at('banners', index, 'id').add(`an earlier banner has the id ${quote(id)}`);
    });
    const known = collectionsOf(configuration);
    const browsed = collections
      ? { collections: [...new Set(collections.map((name) => known.handleOf(name)))] }
      : { collection: known.handleOf(collection ?? ALL_PRODUCTS) };
    return { ...(query ? { query } : browsed), status, priority, ...rest };
  },
};

function checkQuery({ match, terms = [] }: QueryTarget, faults: Faults): void {
  if (match === 'any' && terms.length)
    faults.at('terms').warn('"any" is for every search, whatever its terms');
  if (match !== 'any' && terms.length === 0) faults.at('terms').add(`"${match}" needs at least one term`);
  terms.forEach(
    (term, index) =>
      typedWordsOf(term) || faults.at('terms', index).add(`must have a word, and ${quote(term)} has none`),
  );
}
