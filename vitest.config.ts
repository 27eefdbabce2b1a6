import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';

const libs = fileURLToPath(new URL('libs', import.meta.url));

export default defineConfig({
  resolve: { alias: [{ find: /^@planogram\/(.+)$/, replacement: `${libs}/$1/src/index.ts` }] },
  test: {
    testTimeout: 120_000,
    hookTimeout: 120_000,
    maxWorkers: 2,
    // GraphQL refuses types from a second copy of itself, which is what Vite would load.
    alias: [{ find: /^graphql$/, replacement: 'graphql/index.js' }],
    projects: [
      { extends: true, test: { name: 'unit', include: ['libs/*/test/**/*.spec.ts'] } },
      {
        extends: true,
        test: { name: 'server', include: ['test/**/*.spec.ts'], globalSetup: 'test/support/global-setup.ts' },
      },
    ],
  },
});
