// npm runs this for `npm install pivotkit@git+…`, which installs the root package, and also after any install
// in a checkout. Only the first needs the root's dist, and it is typed somewhere else.
import { realpathSync } from "node:fs";
import { sep } from "node:path";
import { root } from "./workspace.mjs";

const typedHere = `${realpathSync(process.env.INIT_CWD ?? ".")}${sep}`.startsWith(root);
if (!typedHere || process.env.npm_command === "pack") await import("../tooling/build/standalone.js");
