import type { Product } from '@planogram/catalog';
import type { AuditedChange } from '@planogram/database';

export function productChange(before: Product | undefined, after: Product | undefined): AuditedChange {
  const action = !before ? 'create' : after ? 'update' : 'delete';
  return {
    action,
    kind: 'products',
    resourceId: String((after ?? before)?.id),
    before: before ?? null,
    after: after ?? null,
  };
}
