import { isDeepStrictEqual } from 'node:util';
import { locationIdOf } from '@planogram/catalog';
import { updateAudiences } from '@planogram/indexing';
import { quote } from '@planogram/problems';
import type { ResourceType } from '../resources/resource-type.js';
import { CompanyLocationDto } from './location.dto.js';

export const COMPANY_LOCATION: ResourceType<'company-locations', CompanyLocationDto> = {
  kind: 'company-locations',
  noun: 'company location',
  key: 'id',
  dto: CompanyLocationDto,
  follow: updateAudiences,
  canonicalId: locationIdOf,

  toBody({ catalogs = [], ...rest }, { configuration, faults }) {
    catalogs.forEach((id, index) => {
      if (!configuration.all('catalogs').has(id))
        faults.at('catalogs', index).warn(`there is no catalog ${quote(id)} yet, so it grants nothing`);
    });
    return { ...rest, catalogs: [...new Set(catalogs)] };
  },

  waitsForIndex: ({ before, after }) =>
    !isDeepStrictEqual(new Set(before?.catalogs), new Set(after?.catalogs)),
};
