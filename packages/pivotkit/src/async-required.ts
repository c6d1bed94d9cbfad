// What `require("pivotkit/async")` loads. The manifest's "browser" field makes a bundler put `async.cjs` in the place
// of this import. A "browser" condition in "exports" would not do: Jest's jsdom sets that too, and has only Node's
// workers. And the field needs this file between, since bundlers do not apply it to what "exports" names.
export { createSolveAsync, solveAsync } from "./async-node.js";
