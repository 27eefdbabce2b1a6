import { Injectable } from '@nestjs/common';
import { parseId } from '@planogram/catalog';
import { Database, ProductRows, StoreWriter, VariantRows, type ProductRow } from '@planogram/database';
import { Faults, isStorableText, Problem, quote } from '@planogram/problems';
import type { Authority } from '../access/authority.js';
import { pageOfAllowed, type Paged, type PagingDto } from '../paging.js';
import { checkPreconditions, type Preconditions } from '../resources/preconditions.js';
import { productChange } from './product-change.js';
import type { SavedBatch, StoredProduct } from './product.dto.js';
import { saveProducts } from './save-products.js';

@Injectable()
export class ProductService {
  private readonly rows: ProductRows;
  private readonly variants: VariantRows;

  constructor(
    database: Database,
    private readonly writer: StoreWriter,
  ) {
    this.rows = new ProductRows(database.prisma);
    this.variants = new VariantRows(database.prisma);
  }

  async save(products: readonly unknown[], authority: Authority): Promise<SavedBatch> {
    const faults = Faults.refusing();
    const saved = await this.writer.write(authority.actor, (write) =>
      saveProducts(write, products, faults, authority),
    );
    return { ...saved, warnings: faults.warnings };
  }

  list(paging: PagingDto, authority: Authority): Promise<Paged<StoredProduct>> {
    const read = async (offset: number, limit: number): Promise<StoredProduct[]> =>
      (await this.rows.page(offset, limit)).map(present);
    return pageOfAllowed({ read, count: () => this.rows.count() }, paging, authority);
  }

  async get(idOrHandle: string, authority: Authority): Promise<StoredProduct> {
    return authority.require(present(await findProduct(this.rows, idOrHandle)));
  }

  async withVariant(variantId: string, authority: Authority): Promise<StoredProduct> {
    const id = parseId(variantId);
    const [variant] = id === undefined ? [] : await this.variants.find([id]);
    if (!variant) throw new Problem('not_found', `There is no variant ${quote(variantId)}.`);
    return this.get(String(variant.productId), authority);
  }

  delete(idOrHandle: string, preconditions: Preconditions, authority: Authority): Promise<void> {
    return this.writer.write(authority.actor, async (write) => {
      const { product, revision } = await findProduct(write.products, idOrHandle);
      authority.require(product);
      checkPreconditions(preconditions, revision);
      await write.deleteProducts([product.id]);
      await write.audit([productChange(product, undefined)]);
    });
  }
}

async function findProduct(rows: ProductRows, idOrHandle: string): Promise<ProductRow> {
  const id = parseId(idOrHandle);
  const found = await rows.find(id === undefined ? [] : [id], [idOrHandle].filter(isStorableText));
  const row = found.find(({ product }) => product.id === id) ?? found[0];
  if (!row) throw new Problem('not_found', `There is no product ${quote(idOrHandle)}.`);
  return row;
}

function present({ product, firstSeenAt, revision }: ProductRow): StoredProduct {
  return { ...product, first_seen_at: new Date(firstSeenAt).toISOString(), revision };
}
