import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";

const root = fileURLToPath(new URL(".", import.meta.url));

// Tests import packages by name and get their source, so a library's tests need no build.
export default defineConfig({
  resolve: {
    alias: [
      { find: /^@pivotkit\/testing$/, replacement: `${root}tooling/testing/src/index.ts` },
      { find: /^pivotkit$/, replacement: `${root}packages/pivotkit/src/index.ts` },
      { find: /^pivotkit\/(.+)$/, replacement: `${root}packages/pivotkit/src/$1.ts` },
      { find: /^@pivotkit\/([^/]+)$/, replacement: `${root}packages/$1/src/index.ts` },
      { find: /^@pivotkit\/([^/]+)\/(.+)$/, replacement: `${root}packages/$1/src/$2.ts` },
    ],
  },
  test: {
    include: ["{packages,apps,tooling}/*/test/**/*.test.ts"],
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
