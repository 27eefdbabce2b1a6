import { ENGLISH, type LabelName, type Labels } from './english';
import { settings } from './settings';

/** The shopper's language, else the page's. `Intl` throws on a tag that is not well formed. */
export function locale(): string | undefined {
  try {
    const tag = settings.context?.locale || document.documentElement.lang;
    return Intl.getCanonicalLocales(tag.replaceAll('_', '-'))[0];
  } catch {
    return undefined;
  }
}

export function label(name: LabelName, values: Record<string, string | number> = {}): string {
  const { count } = values;
  const form = typeof count === 'number' ? new Intl.PluralRules(locale()).select(count) : 'other';
  const textIn = (labels: Labels = {}): string | undefined => labels[`${name}_${form}`] || labels[name];
  return (textIn(settings.labels) || textIn(ENGLISH) || name).replace(
    /\{(\w+)\}/g,
    (whole, key: string) => values[key]?.toLocaleString(locale()) ?? whole,
  );
}
