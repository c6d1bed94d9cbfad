import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";

const root = fileURLToPath(new URL(".", import.meta.url));

// Tests import packages by name and get their source, so a library's tests need no build.
// With PIVOTKIT_BUILT=1 they get the built files, as users do.
const built = process.env.PIVOTKIT_BUILT === "1";
const file = (name: string, entry: string): string =>
  `${root}packages/${name}/${built ? `dist/${entry}.js` : `src/${entry}.ts`}`;

export default defineConfig({
  resolve: {
    alias: [
      { find: /^@pivotkit\/testing$/, replacement: `${root}tooling/testing/src/index.ts` },
      { find: /^pivotkit$/, replacement: file("pivotkit", "index") },
      { find: /^pivotkit\/(.+)$/, replacement: file("pivotkit", "$1") },
      { find: /^@pivotkit\/([^/]+)$/, replacement: file("$1", "index") },
      { find: /^@pivotkit\/([^/]+)\/(.+)$/, replacement: file("$1", "$2") },
    ],
  },
  test: {
    include: ["{packages,apps,tooling}/*/test/**/*.test.ts"],
    server: { deps: { external: [/\/packages\/[^/]+\/dist\//] } },
    maxWorkers: "100%",
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
