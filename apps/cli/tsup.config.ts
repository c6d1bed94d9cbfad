import { code } from "@pivotkit/build";

// Every chunk lands in dist itself, so any of them finds a worker at "./NAME.js".
export default code({
  entry: {
    main: "src/main.ts",
    "solve-worker": "src/commands/solve/worker.ts",
    "compare-worker": "src/commands/compare/worker.ts",
  },
  format: ["esm"],
  platform: "node",
});
