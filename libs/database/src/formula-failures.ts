import { toStorableText } from '@planogram/problems';
import type { Queries } from './database.js';
import { anyId } from './parameters.js';

/** Why a calculated attribute has no value for one product. */
export interface FormulaFailure {
  readonly code: string;
  readonly productId: number;
  readonly message: string;
}

/** Records the products for which odd data left a calculated value unset, so that an admin can see why. */
export class FormulaFailures {
  constructor(private readonly queries: Queries) {}

  /** Replaces all that is known of these products. */
  async replace(productIds: readonly number[], failures: readonly FormulaFailure[]): Promise<void> {
    await this.queries.$executeRaw`DELETE FROM formula_failures WHERE product_id = ${anyId(productIds)}`;
    if (failures.length === 0) return;
    const data = failures.map(({ code, productId, message }) => ({
      code,
      productId: BigInt(productId),
      message: toStorableText(message),
    }));
    await this.queries.formulaFailure.createMany({ data, skipDuplicates: true });
  }

  async summarize(code: string): Promise<{ count: number; example: Omit<FormulaFailure, 'code'> | null }> {
    const { formulaFailure } = this.queries;
    const first = await formulaFailure.findFirst({ where: { code }, orderBy: { productId: 'asc' } });
    const example = first && { productId: Number(first.productId), message: first.message };
    return { count: await formulaFailure.count({ where: { code } }), example };
  }
}
