import { library } from "@pivotkit/build";

export default library({
  entry: ["src/yalps.ts", "src/javascript-lp-solver.ts"],
  // Together these make `require` give the solver object itself, as javascript-lp-solver does.
  cjsInterop: true,
  splitting: true,
});
