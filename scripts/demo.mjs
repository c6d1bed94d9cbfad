// Builds the demo and serves it. Further arguments go to `vite preview`, such as --port 8080 or --open.
import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { build, root } from "./workspace.mjs";

build("@pivotkit/demo");
const cwd = join(root, "apps", "demo");
const vite = join(cwd, "node_modules", "vite", "bin", "vite.js");
const { status } = spawnSync(process.execPath, [vite, "preview", ...process.argv.slice(2)], {
  cwd,
  stdio: "inherit",
});
process.exit(status ?? 0);
