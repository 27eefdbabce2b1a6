import { AttributeRegistry, type AttributeSettings, type AttributeType } from '@planogram/catalog';
import type { Logic } from '@planogram/logic';
import { entryOf } from '@planogram/problems';
import { derivedFrom } from '../configuration.js';
import type { AttributeBody } from '../resources.js';
import { BUILT_IN_FORMULAS } from './built-in-formulas.js';
import { resolveName, type Source } from './names.js';
import { ANYTHING, COST, CURRENCY, readingsOf, type Readings } from './readings.js';

interface Formula {
  readonly logic: Logic;
  readonly type: AttributeType;
  /** The attributes that it names itself. */
  readonly named: ReadonlySet<string>;
  /** What it reads itself or through other formulas. */
  readonly exposed: ReadonlySet<string>;
  readonly isHourly: boolean;
  /** Whether it reads costs, stock counts or an attribute that is not visible. */
  readonly isConfidential: boolean;
}

/** A store's attributes, with the formulas of the calculated ones. */
export class Formulas {
  readonly attributes: AttributeRegistry;
  readonly byCode = new Map<string, Formula>();
  private readonly sources = new Map<string, Source | null>();

  constructor(stored: ReadonlyMap<string, AttributeBody>) {
    const bodies = new Map([...BUILT_IN_FORMULAS, ...stored]);
    const settingsOf = ({ found, formula, settings }: AttributeBody): Partial<AttributeSettings> => ({
      ...found,
      ...settings,
      ...(formula && { type: formula.type }),
    });
    const declared = new AttributeRegistry([...bodies].map(([code, body]) => [code, settingsOf(body)]));
    const readings = new Map(
      [...bodies].flatMap(([code, { formula }]) =>
        formula ? [[code, readingsOf(formula, declared)] as const] : [],
      ),
    );
    const isSecret = (code: string): boolean =>
      [COST, ANYTHING, 'inventory_quantity'].includes(code) ||
      (code !== CURRENCY && !declared.get(code).visible) ||
      (code === 'tags' && declared.hidesTags);

    const entries = [...bodies].map(([code, body]) => {
      if (!body.formula) return [code, settingsOf(body)] as const;
      const closure = closureOf(code, readings);
      const exposed = new Set([...closure.values()].flatMap((each) => [...each.exposed]));
      const isConfidential = [...exposed].some(isSecret);
      this.byCode.set(code, {
        ...body.formula,
        named: (readings.get(code) as Readings).named,
        exposed,
        isConfidential,
        isHourly: [...closure.values()].some(({ clocks }) => clocks.has('hourly')),
      });
      // The values of a changed formula are indexed beside the old ones, which are served until they are all there.
      const version = Math.max(...[...closure.keys()].map((each) => bodies.get(each)?.formula?.version ?? 0));
      const key = `${code}\u001f${version}`;
      const isPriced = [...exposed].some(
        (read) => [COST, CURRENCY, ANYTHING].includes(read) || declared.get(read).isPriced,
      );
      return [
        code,
        { visible: !isConfidential, searchable: false, ...settingsOf(body), key, isPriced },
      ] as const;
    });
    this.attributes = new AttributeRegistry(entries);
  }

  /** What a name reads. Only so many are remembered, since a formula can compute any number of names. */
  sourceOf(name: string): Source | null {
    const resolve = (): Source | null => resolveName(name, this.attributes) ?? null;
    return this.sources.size < MOST_NAMES
      ? entryOf(this.sources, name, resolve)
      : (this.sources.get(name) ?? resolve());
  }
}

const MOST_NAMES = 10_000;

/** A formula and every one that it reads, at any remove. */
function closureOf(code: string, readings: ReadonlyMap<string, Readings>): Map<string, Readings> {
  const closure = new Map([[code, readings.get(code) as Readings]]);
  for (const { named } of closure.values()) {
    for (const other of named) if (readings.has(other)) closure.set(other, readings.get(other) as Readings);
  }
  return closure;
}

/** The store's attributes and formulas, compiled anew only when an attribute changes. */
export const formulasOf = derivedFrom(['attributes'], (configuration) => {
  return new Formulas(new Map(configuration.sorted('attributes').map(({ id, body }) => [id, body])));
});
