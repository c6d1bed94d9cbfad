import { defineConfig } from "tsup";

// Every package stays external, so that the benchmark times the same files that users install.
export default defineConfig({
  entry: {
    main: "src/main.ts",
    "tableau-worker": "src/solvers/tableau-worker.ts",
    "read-and-solve": "src/sections/read-and-solve.ts",
  },
  format: "esm",
  target: "node20",
  skipNodeModulesBundle: true,
  clean: true,
  silent: true,
});
