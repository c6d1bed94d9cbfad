import { build } from "./workspace.mjs";

build(...process.argv.slice(2));
