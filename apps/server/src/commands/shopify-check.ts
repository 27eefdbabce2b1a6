import { ShopifyClient } from '@planogram/shopify';
import { counted } from '@planogram/problems';
import type { Environment } from '../environment.js';
import { Store } from '../runtime/store.js';
import { checkShop } from '../shopify/check/check-shop.js';
import type { CheckReport } from '../shopify/check/report.js';
import { HOW_TO_CONNECT } from '../shopify/read-options.js';
import { printable } from './terminal.js';

/** Exits with 1 if it finds anything. */
export async function checkShopify(environment: Environment, { json }: { json?: boolean }): Promise<void> {
  const { shopify } = environment;
  if (!shopify) throw new Error(`No shop is set. ${HOW_TO_CONNECT}`);
  const report = await Store.use(environment, (store, signal) =>
    checkShop(new ShopifyClient(shopify, signal), store),
  );
  console.log(json ? JSON.stringify(report, null, 2) : printable(linesOf(report).join('\n')));
  if (report.findings.length || report.differenceCount) process.exitCode = 1;
}

function linesOf({ findings, viewers, compared, differences, differenceCount }: CheckReport): string[] {
  const setup = findings.length
    ? findings.map(({ problem, remedy }) => `- ${problem}\n  ${remedy}`)
    : ['No scope or setting is missing.'];
  if (viewers.length === 0) return [...setup, '', 'Nothing could be compared with Shopify.'];
  const byViewer = viewers.flatMap((viewer) => {
    const own = differences.filter(({ who }) => who === viewer);
    const lines = own.map(
      ({ title, variantId, shopify, planogram }) =>
        `  ${title} (${variantId}): Shopify has ${shopify}; Planogram has ${planogram}`,
    );
    const isCut = differenceCount > differences.length && own.length === 0;
    return isCut ? [] : [own.length ? `${viewer}:` : `${viewer}: the same`, ...lines];
  });
  const advice = differenceCount ? ' A recent change may not be synced yet: sync now, and check again.' : '';
  return [
    ...setup,
    '',
    ...byViewer,
    '',
    `${counted(differenceCount, 'difference')} in ${counted(compared, 'comparison')}.${advice}`,
  ];
}
