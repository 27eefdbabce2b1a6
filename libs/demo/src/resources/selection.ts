import type { Product } from '@planogram/catalog';
import { productTypesOf } from '../products/departments.js';
import type { Department } from '../products/kind.js';

/** The products worth putting forward: served, and in stock. */
export function buyable(products: readonly Product[]): Product[] {
  return products.filter(
    ({ status, variants }) =>
      status === 'active' && variants.some(({ inventory_quantity = 0 }) => inventory_quantity > 0),
  );
}

export function soldOut(products: readonly Product[]): Product[] {
  return products.filter(
    ({ status, variants }) =>
      status === 'active' && variants.every(({ inventory_quantity }) => inventory_quantity === 0),
  );
}

export function inDepartment(products: readonly Product[], department: Department): Product[] {
  return ofType(products, ...productTypesOf(department));
}

export function ofType(products: readonly Product[], ...types: readonly string[]): Product[] {
  return products.filter(({ product_type }) => types.includes(product_type));
}

export function tagged(products: readonly Product[], tag: string): Product[] {
  return products.filter(({ tags }) => tags.includes(tag));
}

export function idsOf(products: readonly Product[]): number[] {
  return products.map(({ id }) => id);
}
