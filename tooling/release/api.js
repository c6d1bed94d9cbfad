// Compares each package's API report and the API reference with the built types. With --write it updates them.
import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join, relative } from "node:path";
import { interfaces } from "./interfaces.js";
import { root } from "./workspace.js";

const page = (blocks) => `${blocks.filter(Boolean).join("\n\n")}\n`;
const NOTE = "Generated from the types by `npm run api`.";

function report({ library, entries, supporting }) {
  const show = ({ name, owner, bare }) =>
    owner === library ? `// ${name}\n${bare}` : `// ${name}, from ${owner.manifest.name}`;
  return page([
    `// ${NOTE}`,
    ...entries.flatMap(({ specifier, exports }) => [
      `// ==== Exported by ${specifier}`,
      ...exports.map(show),
    ]),
    supporting.length > 0 && "// ==== Mentioned above, and not exported",
    ...supporting.map(({ bare }) => bare),
  ]);
}

const section = ({ name, prose, code }) => [`### ${name}`, prose, `\`\`\`ts fragment\n${code}\n\`\`\``];

function entrySections(library, { specifier, exports }) {
  const borrowed = exports
    .filter(({ owner }) => owner !== library)
    .map(({ name, owner }) => `[\`${name}\`](${owner.id}.md#${name.toLowerCase()})`);
  return [
    `## Exported by \`${specifier}\``,
    borrowed.length > 0 && `From other packages: ${borrowed.join(", ")}.`,
    ...exports.filter(({ owner }) => owner === library).flatMap(section),
  ];
}

function reference({ library, entries, supporting }) {
  return page([
    `# ${library.manifest.name}`,
    `${library.manifest.description}. ${NOTE}`,
    ...entries.flatMap((entry) => entrySections(library, entry)),
    supporting.length > 0 && "## Mentioned above, and not exported",
    ...supporting.flatMap(section),
  ]);
}

function contents() {
  const rows = interfaces.map(
    ({ library: { id, manifest } }) => `| [\`${manifest.name}\`](${id}.md) | ${manifest.description} |`,
  );
  return page([
    "# API reference",
    `${NOTE} Most programs need only [\`pivotkit\`](pivotkit.md).`,
    ["| Package | What it is |", "| --- | --- |", ...rows].join("\n"),
  ]);
}

const files = [
  [join(root, "docs", "api", "README.md"), contents()],
  ...interfaces.flatMap((api) => [
    [join(api.library.folder, "api-report.txt"), report(api)],
    [join(root, "docs", "api", `${api.library.id}.md`), reference(api)],
  ]),
];

function linesOnlyIn(text, other, mark) {
  const known = new Set(other.split("\n"));
  return text
    .split("\n")
    .filter((line) => !known.has(line))
    .map((line) => `  ${mark} ${line}`);
}

for (const [path, text] of files) {
  const saved = existsSync(path) ? readFileSync(path, "utf8").replaceAll("\r\n", "\n") : "";
  if (saved === text) continue;
  if (process.argv.includes("--write")) {
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, text);
  } else {
    const changes = [...linesOnlyIn(saved, text, "-"), ...linesOnlyIn(text, saved, "+")];
    console.error([`${relative(root, path)} differs from the types:`, ...changes].join("\n"));
    process.exitCode = 1;
  }
}
if (process.exitCode) console.error("If the change is meant, run `npm run api` and commit what it writes.");
else console.log(`The API reports and reference of ${interfaces.length} packages match their types.`);
