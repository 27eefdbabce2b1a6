import {
  Configuration,
  MOST_MEASURED,
  PercentileSurvey,
  type PercentilesBody,
} from '@planogram/configuration';
import { mapPaced } from '@planogram/pacing';
import { ProductRows } from './product-rows.js';

/** The percentiles of a sample of the products as they are now, for the blends of a configuration. */
export async function surveyPercentiles(
  products: ProductRows,
  configuration: Configuration,
): Promise<PercentilesBody> {
  const survey = new PercentileSurvey(configuration);
  await mapPaced(await products.sample(MOST_MEASURED), (record) => survey.add(record));
  return survey.result;
}
