import { excessOfJson, isObject, quote, readPath, type JsonObject } from '@planogram/problems';
import { GroupSpool } from '../files/group-spool.js';
import { RECORD_LIMIT } from '../files/limits.js';
import { lineProblem, type LineProblem } from '../files/line-problem.js';
import { CUT_OFF, type TextFile, type TextLine } from '../files/text-file.js';
import { Withholding } from '../files/withholding.js';
import type { ImportedItem } from '../imported-item.js';
import { isVariantNode, productOfBulkLines, typeOfId, type BulkLine } from './product-of-bulk-lines.js';

const PARENT_ID = /"__parentId"\s*:\s*"([^"]+)"/;
const PRODUCT_START = /^\s*\{\s*"id"\s*:\s*"gid:\\?\/\\?\/shopify\\?\/Product\\?\//;

/** Reads the result of a bulk operation, in which a child comes anywhere after its parent. */
export async function* readProductJsonl(file: TextFile): AsyncGenerator<ImportedItem> {
  const spool = await GroupSpool.create<BulkLine>();
  try {
    const sorter = new LineSorter(spool, file.isCutOff);
    for await (const line of file.lines()) {
      const problem = await sorter.add(line);
      if (problem) yield problem;
    }
    for await (const { key, entries, isTooLarge } of spool.groups()) {
      const [product, ...descendants] = entries;
      if (!product) continue;
      if (isTooLarge) yield lineProblem(product.line, `The lines of ${quote(key)} are over ${RECORD_LIMIT}`);
      else yield sorter.withholding.problemOf(key, product.line) ?? productOfBulkLines(product, descendants);
    }
  } finally {
    await spool.close();
  }
}

export function parseObject(text: string): JsonObject | undefined {
  if (excessOfJson(text)) return undefined;
  try {
    const value: unknown = JSON.parse(text.trim());
    return isObject(value) ? value : undefined;
  } catch {
    return undefined;
  }
}

/** Files each line under its product. */
class LineSorter {
  readonly withholding: Withholding;
  /** The product of each variant and inventory item, which may have children of their own. */
  private readonly owners = new Map<string, string>();

  constructor(
    private readonly spool: GroupSpool<BulkLine>,
    private readonly isCutOff: boolean,
  ) {
    this.withholding = new Withholding(spool);
  }

  async add(textLine: TextLine): Promise<LineProblem | undefined> {
    const { line, text, isEnded } = textLine;
    const isCutHere = this.isCutOff && !isEnded;
    if (text.trim() === '' && !isCutHere) return undefined;
    const node = isCutHere ? undefined : parseObject(text);
    if (!node) return this.addUnreadable(textLine);
    const { id, __parentId: parentId } = node;

    if (typeOfId(id) === 'Product' || typeof parentId !== 'string') {
      const type = typeOfId(id) ?? 'Product';
      if (type !== 'Product') return lineProblem(line, `This line is a ${type} that belongs to no product`);
      const key = typeof id === 'string' ? id : `line ${line}`;
      if (this.spool.has(key)) {
        this.withholding.withhold(key, line);
        return lineProblem(line, `The product ${quote(key)} is in the file twice`);
      }
      await this.spool.add(key, { line, node });
      return undefined;
    }

    const key = this.productOf(parentId);
    if (key === undefined) {
      // Planogram has no use for what hangs below a product's collections or media.
      const isNeeded = ['Product', 'ProductVariant', undefined].includes(typeOfId(parentId));
      return isNeeded
        ? lineProblem(line, `The parent ${quote(parentId)} is not on an earlier line`)
        : undefined;
    }
    await this.spool.add(key, { line, node });
    for (const ownId of isVariantNode(node) ? [id, readPath(node, ['inventoryItem', 'id'])] : []) {
      if (typeof ownId === 'string') this.owners.set(ownId, key);
    }
    return undefined;
  }

  private addUnreadable({ line, text, isEnded }: TextLine): LineProblem {
    const parentId = PARENT_ID.exec(text)?.[1]?.replaceAll('\\/', '/');
    const isBreak = !isEnded && (this.isCutOff || text.trimStart().startsWith('{'));
    const mayBeChild = (isBreak || /"\s*:/.test(text)) && !PRODUCT_START.test(text);
    if (parentId !== undefined) this.withholding.withhold(this.productOf(parentId), line);
    else if (mayBeChild) this.withholding.withholdUnknown(line);
    if (!isBreak)
      return lineProblem(line, `This line ${excessOfJson(text) ?? `is not a JSON object: ${quote(text)}`}`);
    this.withholding.withholdIfScattered(line);
    return lineProblem(
      line,
      this.isCutOff ? CUT_OFF : 'The file breaks off here, before its JSON is complete',
    );
  }

  private productOf(parentId: string): string | undefined {
    return this.spool.has(parentId) ? parentId : this.owners.get(parentId);
  }
}
