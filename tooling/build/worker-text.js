import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";

const tsconfig = fileURLToPath(new URL("../../tsconfig.json", import.meta.url));

/**
 * An esbuild plug-in that writes the module "worker-text.js", of which the source has only the declaration. It exports
 * `entry` with all of its imports as the text of one script. The root's tsconfig.json leads to the siblings' source,
 * so this build waits for no other. A user's minifier cannot reach into a string, so the spaces are taken out here.
 */
export function workerText(entry) {
  async function load() {
    const { outputFiles } = await build({
      entryPoints: [entry],
      tsconfig,
      bundle: true,
      format: "iife",
      target: "es2022",
      minifyWhitespace: true,
      write: false,
    });
    return { contents: `export const workerText = ${JSON.stringify(outputFiles[0].text)};`, loader: "js" };
  }
  return {
    name: "worker-text",
    setup({ onResolve, onLoad }) {
      onResolve({ filter: /\/worker-text\.js$/ }, ({ path, resolveDir }) => ({
        path: join(resolveDir, path),
      }));
      onLoad({ filter: /[\\/]worker-text\.js$/ }, load);
    },
  };
}
