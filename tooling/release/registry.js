import { once } from "node:events";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { runServer } from "verdaccio";

/** Starts a verdaccio on loopback, with no uplink. With `env`, npm and pnpm know of no other registry or account. */
export async function startRegistry(folder) {
  const storage = join(folder, "storage");
  const server = await runServer({
    self_path: folder,
    storage,
    uplinks: {},
    packages: { "**": { access: "$all", publish: "$all" } },
    web: { enable: false },
    log: { type: "stdout", level: "fatal" },
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  const address = `//127.0.0.1:${server.address().port}/`;
  const url = `http:${address}`;
  const settings = join(folder, "npmrc");
  // npm will not publish without a token, though this registry asks for none.
  writeFileSync(settings, `registry=${url}\n@pivotkit:registry=${url}\n${address}:_authToken=rehearsal\n`);
  const wanted = { registry: url, userconfig: settings, cache: join(folder, "cache"), noproxy: "127.0.0.1" };
  const env = {};
  for (const name of Object.keys(process.env)) if (/^npm_config_/i.test(name)) env[name] = undefined;
  for (const [name, value] of Object.entries(wanted)) env[`npm_config_${name}`] = value;
  const stop = () => {
    server.close();
    server.closeAllConnections();
  };
  return { url, storage, env, stop };
}
