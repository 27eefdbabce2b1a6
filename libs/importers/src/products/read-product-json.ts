import { isList, isObject, messageOf, Problem } from '@planogram/problems';
import { Assembler } from 'stream-json/core/assembler.js';
import { jsonParser, type Token } from 'stream-json/core/parser.js';
import { MAX_RECORD_BYTES, RECORD_LIMIT } from '../files/limits.js';
import { lineProblem } from '../files/line-problem.js';
import { CUT_OFF, type TextFile } from '../files/text-file.js';
import type { ImportedItem } from '../imported-item.js';

// The parser tells no positions, and drops a piece's tokens on an error. So a piece ends with a line or an object.
const PIECE = /[^\n}]*[\n}]|[^\n}]+/g;

/** Reads `{products}`, `{product}`, a list of products or one product, or several of these in a row. */
export async function* readProductJson(file: TextFile): AsyncGenerator<ImportedItem> {
  const tokenize = jsonParser({ streamValues: false, jsonStreaming: true });
  const picker = new ProductPicker();
  let [line, lastFilledLine, heldLength] = [1, 1, 0];
  for await (const chunk of file.chunks()) {
    for (const piece of chunk.match(PIECE) ?? []) {
      try {
        const tokens = tokenize(piece);
        if (typeof tokens === 'object') for (const token of tokens.values) picker.consume(token, line);
      } catch (error) {
        const cause = messageOf(error).replace(/^Parser (?:cannot parse input: |has )?/i, '');
        return yield lineProblem(
          line,
          `This is not valid JSON (${cause}), so the rest of the file was not read`,
        );
      }
      heldLength = picker.items.length > 0 ? 0 : heldLength + piece.length;
      if (heldLength > MAX_RECORD_BYTES) {
        return yield lineProblem(
          line,
          `A product is over ${RECORD_LIMIT}, so the rest of the file was not read`,
        );
      }
      if (picker.items.length > 0) yield* picker.items.splice(0);
      if (piece !== '\n') lastFilledLine = line;
      if (piece.endsWith('\n')) line++;
    }
  }
  if (file.isCutOff) yield lineProblem(lastFilledLine, CUT_OFF);
  else if (picker.isOpen)
    yield lineProblem(lastFilledLine, 'The file breaks off here, before its JSON is complete');
  else if (!picker.hasFoundProducts) {
    throw new Problem(
      'invalid',
      'The JSON holds no products. Expected {"products": [...]}, {"product": {...}} or a list',
    );
  }
}

/** Takes each product out of the document as soon as it is whole, so that the document stays small. */
class ProductPicker {
  readonly items: ImportedItem[] = [];
  hasFoundProducts = false;
  private readonly assembler = new Assembler();
  private list: unknown[] | undefined;
  private startLine = 1;

  get isOpen(): boolean {
    return this.assembler.depth > 0;
  }

  consume(token: Token, line: number): void {
    const { assembler } = this;
    const { depth, key } = assembler;
    const isInList = this.list !== undefined && assembler.current === this.list;
    if (isInList || depth === 0) this.startLine = line;
    assembler.consume(keepingLongIds(token));
    if (token.name === 'startArray' && !this.list && (depth === 0 || (depth === 1 && key === 'products'))) {
      this.list = assembler.current as unknown[];
      this.hasFoundProducts = true;
    } else if (isInList && token.name === 'endArray') {
      this.list = undefined;
    } else if (this.list?.length && assembler.current === this.list) {
      this.add(this.list.pop());
    } else if (token.name === 'endObject' && assembler.depth === 0) {
      this.addRoot(assembler.current);
    }
  }

  private addRoot(root: unknown): void {
    if (!isObject(root) || isList(root.products)) return;
    if (isObject(root.product)) this.add(root.product);
    else if ('handle' in root || 'variants' in root) this.add(root);
  }

  private add(product: unknown): void {
    this.hasFoundProducts = true;
    const line = this.startLine;
    // A theme's /products/<handle>.js looks much the same, but would make every price a hundred times too high.
    if (isObject(product) && typeof product.price_min === 'number' && 'price_varies' in product) {
      this.items.push(lineProblem(line, "This product's prices are in cents. Use the store's products.json"));
    } else {
      this.items.push({ kind: 'product', line, product });
    }
  }
}

/** A whole number past 2^53 would be rounded to some other id. As text, it is refused later on. */
function keepingLongIds(token: Token): Token {
  const isLong = token.name === 'numberValue' && /^\d{16,}$/.test(token.value);
  return isLong ? { name: 'stringValue', value: token.value } : token;
}
