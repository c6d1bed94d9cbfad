// Runs solveAsync, as installed, in the hosts that need more than plain Node or the current Vite.
// The programs are in consumer/hosts. The hosts themselves are this package's dependencies.
import assert from "node:assert/strict";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { context } from "esbuild";
import { createServer } from "vite-7";
import { checkPage, outputOf, withBrowser } from "./browser.js";
import { run } from "./shell.js";
import { root } from "./workspace.js";

const tools = join(root, "tooling", "release", "node_modules");

/** Vue's proxies, and Jest with jsdom. */
export async function checkHostsInNode(folder) {
  const cwd = join(folder, "hosts");
  assert.equal(await run(cwd, [process.execPath, "vue.cjs"], { NODE_PATH: tools }), "solved\n");
  const config = {
    rootDir: cwd,
    testEnvironment: join(tools, "jest-environment-jsdom"),
    testRegex: "\\.jest\\.cjs$",
    transform: {},
  };
  await run(cwd, [
    process.execPath,
    join(tools, "jest", "bin", "jest.js"),
    `--config=${JSON.stringify(config)}`,
  ]);
}

/** esbuild as it comes: a classic script, with no address of its own and no second file for the worker. */
async function checkUnderEsbuild(browser, folder) {
  const servedir = join(folder, "hosts");
  const entryPoints = ["imported.js", "required.cjs", "supplied.js", "own-worker.js"];
  const bundler = await context({ absWorkingDir: servedir, entryPoints, bundle: true, outdir: "out" });
  try {
    const { port } = await bundler.serve({ host: "127.0.0.1", port: 0, servedir: join(servedir, "out") });
    const { errors, warnings } = await bundler.rebuild();
    assert.deepEqual([...errors, ...warnings], []);
    const open = (script, head = "") => {
      writeFileSync(
        join(servedir, "out", "index.html"),
        `<!doctype html>${head}<body><script src="${script}"></script>`,
      );
      return outputOf(browser, `http://127.0.0.1:${port}/`);
    };
    assert.equal(await open("imported.js"), "solved");
    assert.equal(await open("required.js"), "solved");
    // A page that forbids a worker from a Blob gets the cure, and the cure works.
    const strict = `<meta http-equiv="Content-Security-Policy" content="default-src 'self'">`;
    assert.match(await open("imported.js", strict), /could not be started\. Supply one: createSolveAsync/);
    assert.equal(await open("supplied.js", strict), "solved");
  } finally {
    await bundler.dispose();
  }
}

/** Vite 7's dev server, and esbuild's default format by import and by require. */
export function checkHostsInBrowser(folder) {
  return withBrowser(async (browser) => {
    const server = await createServer({
      root: folder,
      configFile: false,
      // It warns that the worker's file is missing, which is the very case under test.
      logLevel: "error",
      cacheDir: join("node_modules", ".vite-7"),
      optimizeDeps: { entries: "index.html" },
      server: { host: "127.0.0.1", port: 0 },
    });
    await checkPage(browser, await server.listen());
    await checkUnderEsbuild(browser, folder);
  });
}
