import { Injectable } from '@nestjs/common';
import { parseId } from '@planogram/catalog';
import { Database, ProductRows, StoreWriter, type ProductRow } from '@planogram/database';
import { Faults, isStorableText, Problem, quote } from '@planogram/problems';
import { offsetOf, paged, type Paged, type PagingDto } from '../paging.js';
import { checkPreconditions, type Preconditions } from '../resources/preconditions.js';
import type { SavedBatch, StoredProduct } from './product.dto.js';
import { saveProducts } from './save-products.js';

@Injectable()
export class ProductService {
  private readonly rows: ProductRows;

  constructor(
    database: Database,
    private readonly writer: StoreWriter,
  ) {
    this.rows = new ProductRows(database.prisma);
  }

  async save(products: readonly unknown[]): Promise<SavedBatch> {
    const faults = new Faults();
    const saved = await this.writer.write((write) => saveProducts(write, products, faults));
    return { ...saved, warnings: faults.warnings };
  }

  async list(paging: PagingDto): Promise<Paged<StoredProduct>> {
    const [rows, total] = await Promise.all([
      this.rows.page(offsetOf(paging), paging.limit),
      this.rows.count(),
    ]);
    return paged(rows.map(present), total, paging);
  }

  async get(idOrHandle: string): Promise<StoredProduct> {
    return present(await findProduct(this.rows, idOrHandle));
  }

  delete(idOrHandle: string, preconditions: Preconditions): Promise<void> {
    return this.writer.write(async (write) => {
      const { product, revision } = await findProduct(write.products, idOrHandle);
      checkPreconditions(preconditions, revision);
      await write.deleteProducts([product.id]);
    });
  }
}

export async function findProduct(rows: ProductRows, idOrHandle: string): Promise<ProductRow> {
  const id = parseId(idOrHandle);
  const found = await rows.find(id === undefined ? [] : [id], [idOrHandle].filter(isStorableText));
  const row = found.find(({ product }) => product.id === id) ?? found[0];
  if (!row) throw new Problem('not_found', `There is no product ${quote(idOrHandle)}.`);
  return row;
}

function present({ product, firstSeenAt, revision }: ProductRow): StoredProduct {
  return { ...product, first_seen_at: new Date(firstSeenAt).toISOString(), revision };
}
