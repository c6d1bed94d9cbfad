// Writes into each published manifest where it comes from, and asks for provenance. The registry accepts a
// provenance statement only if `repository` names the repository whose workflow made it, so the address is the workflow's.
import { writeFileSync } from "node:fs";
import { join, relative, sep } from "node:path";
import { published, root } from "./workspace.js";

const { GITHUB_SERVER_URL: server, GITHUB_REPOSITORY: repository } = process.env;
if (!server || !repository) {
  console.error("GITHUB_SERVER_URL and GITHUB_REPOSITORY are not set. Only the release workflow runs this.");
  process.exit(2);
}

const home = `${server}/${repository}`;
for (const { folder, manifest } of published) {
  const origin = {
    repository: {
      type: "git",
      url: `git+${home}.git`,
      directory: relative(root, folder).replaceAll(sep, "/"),
    },
    homepage: `${home}#readme`,
    bugs: `${home}/issues`,
    publishConfig: { access: "public", provenance: true },
  };
  writeFileSync(join(folder, "package.json"), `${JSON.stringify({ ...manifest, ...origin }, null, 2)}\n`);
}
