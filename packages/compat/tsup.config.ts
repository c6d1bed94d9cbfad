import { code, declarations } from "@pivotkit/build";

const entry = ["src/yalps.ts", "src/javascript-lp-solver.ts"];

// `require` gives the solver object itself, as javascript-lp-solver does. tsup's `cjsInterop` says so in the
// types, but would spoil the source maps of the code.
export default [
  code({
    entry,
    footer: ({ format }: { format: string }): { js?: string } =>
      format === "cjs" ? { js: "module.exports = module.exports.default ?? module.exports;" } : {},
  }),
  declarations({ entry, cjsInterop: true }),
];
