import { memoize } from '@planogram/problems';
import type { Configuration } from '../configuration.js';
import type { RecalculationBody, Resource } from '../resources.js';
import { localeOf, SETTINGS_ID, settingsOf } from '../settings.js';
import { formulasOf } from './formulas.js';

/** The id of the store's one `clock`, and of its one `recalculation`. */
export const CALCULATED = 'calculated';

const HOUR = 3_600_000;
const DAY = 24 * HOUR;

/** The time that formulas read. It moves in steps, so that a value that is shown is the one that was indexed. */
export function calculationTimeOf(configuration: Configuration): number {
  return configuration.body('clock', CALCULATED)?.at ?? 0;
}

/** Whether that time should move on: daily, for the built-in formulas, or hourly if some formula reads `now`. */
export function isClockDue(configuration: Configuration, now: number): boolean {
  const period = [...formulasOf(configuration).byCode.values()].some(({ isHourly }) => isHourly) ? HOUR : DAY;
  const at = calculationTimeOf(configuration);
  // A replica whose clock is a little behind must not move it back.
  return Math.floor(now / period) > Math.floor(at / period) || at - now > period;
}

/** The change of formulas, language or breakouts that the index has not caught up with, if there is one. */
export function pendingRecalculationOf(
  configuration: Configuration,
  indexedRevision: number,
): Resource<'recalculation'> | undefined {
  const recalculation = configuration.all('recalculation').get(CALCULATED);
  return recalculation && recalculation.indexedSince > indexedRevision ? recalculation : undefined;
}

/** The formulas, language and breakouts that are served now, for the caller to store while changed ones are indexed. */
export function recordServedFormulas(
  configuration: Configuration,
  indexedRevision: number,
): RecalculationBody {
  const { attributes } = formulasOf(configuration);
  const stored = configuration
    .sorted('attributes')
    .flatMap(({ id: code, body: { formula } }) =>
      formula ? [{ code, formula, visible: attributes.get(code).visible }] : [],
    );
  return (
    pendingRecalculationOf(configuration, indexedRevision)?.body ?? {
      earlier: stored,
      locale: localeOf(configuration),
      breakouts: configuration.sorted('breakouts').map(({ id, body }) => ({ id, body })),
    }
  );
}

/** The configuration that shoppers get: with the earlier language, breakouts and formulas, all of them, until the new ones are indexed. */
export function servedConfigurationOf(configuration: Configuration, indexedRevision: number): Configuration {
  return pendingRecalculationOf(configuration, indexedRevision)
    ? withEarlierBreakouts(withEarlierLocale(withEarlierFormulas(configuration)))
    : configuration;
}

const withEarlierBreakouts = memoize((configuration: Configuration): Configuration => {
  const earlier = configuration.body('recalculation', CALCULATED)?.breakouts ?? [];
  const removed = configuration.sorted('breakouts').map(({ id }) => ({ id, body: null }));
  return configuration.with(
    [...removed, ...earlier].map((each) => ({ kind: 'breakouts', ...each, revision: 0, indexedSince: 0 })),
  );
});

const withEarlierLocale = memoize((configuration: Configuration): Configuration => {
  const locale = configuration.body('recalculation', CALCULATED)?.locale;
  if (locale === undefined || locale === localeOf(configuration)) return configuration;
  const body = { ...settingsOf(configuration), locale };
  return configuration.with([{ kind: 'settings', id: SETTINGS_ID, body, revision: 0, indexedSince: 0 }]);
});

const withEarlierFormulas = memoize((configuration: Configuration): Configuration => {
  const earlier = new Map(
    configuration.body('recalculation', CALCULATED)?.earlier.map((entry) => [entry.code, entry]),
  );
  const latest = formulasOf(configuration);
  const codes = new Set([
    ...earlier.keys(),
    ...configuration.sorted('attributes').flatMap(({ id, body }) => (body.formula ? [id] : [])),
  ]);
  return configuration.with(
    [...codes].flatMap((id) => {
      const [stored, served] = [configuration.body('attributes', id), earlier.get(id)];
      if (stored?.formula && !stored.formula.version) return [];
      const isUnchanged = served?.formula.version === stored?.formula?.version;
      // What was hidden stays hidden while it is served, even if the formula that replaces it is visible.
      const visible =
        latest.attributes.find(id)?.visible === true && (isUnchanged || served?.visible !== false);
      const formula = served?.formula ?? { written: null, logic: null, type: latest.attributes.get(id).type };
      return [
        {
          kind: 'attributes',
          id,
          body: { formula, settings: { ...stored?.settings, visible } },
          revision: 0,
          indexedSince: 0,
        } as const,
      ];
    }),
  );
});
