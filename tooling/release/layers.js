import { isBuiltin } from "node:module";
import { dirname, join, relative, sep } from "node:path";
import ts from "typescript";

/** Globals beyond the language's own that Node, browsers and workers all have. */
const PORTABLE = [
  "performance",
  "structuredClone",
  "setTimeout",
  "clearTimeout",
  "TextDecoder",
  "TextEncoder",
  "URL",
  "undefined",
];

/** The only library files that belong to one platform. The facade's `exports` choose between them. */
const PLATFORM_FILES = /^async(-node)?(-worker)?\.ts$/;

/** Each project's row in the table of docs/architecture.md, by its folder's name. */
export function readLayers(page) {
  const cells = page
    .split("\n")
    .filter((line) => line.startsWith("| ["))
    .map((line) => line.split("|")[1]);
  return new Map(
    cells.flatMap((cell, row) =>
      [...cell.matchAll(/\(\.\.\/(?:packages|apps)\/([^)/]+)\)/g)].map(([, id]) => [id, row]),
    ),
  );
}

const packageOf = (specifier) => /^(@[^/]+\/)?[^/]+/.exec(specifier)[0];
const idOf = (name) => (name === "pivotkit" ? name : /^@pivotkit\/(.+)/.exec(name)?.[1]);

function manifestFaults({ id, isLibrary, manifest }, layers, imported) {
  if (!layers.has(id)) return ["is not in the table of docs/architecture.md"];
  return Object.keys(manifest.dependencies ?? {}).flatMap((name) => {
    const other = idOf(name);
    if (other && !(layers.get(other) < layers.get(id))) return [`depends on ${name}, which is not above it`];
    if (!other && isLibrary && name !== "fraction.js") return [`depends on ${name}, an outside package`];
    return imported.has(name) ? [] : [`depends on ${name}, which it never imports`];
  });
}

function importFault({ folder, isLibrary, manifest }, path, specifier, onePlatform) {
  if (specifier.startsWith(".")) {
    // The demo bundles the examples, and is not published.
    const inside = manifest.private || join(dirname(path), specifier).startsWith(folder + sep);
    return inside ? undefined : `imports ${specifier}, outside its package`;
  }
  if (isBuiltin(specifier))
    return isLibrary && !onePlatform ? `imports ${specifier}, which only Node has` : undefined;
  const declared = Object.hasOwn(manifest.dependencies ?? {}, packageOf(specifier));
  return declared ? undefined : `imports ${specifier}, which is not among its dependencies`;
}

function foreignGlobals(file, checker) {
  const names = new Set();
  const visit = (node) => {
    if (ts.isTypeNode(node) || ts.isImportDeclaration(node) || ts.isExportDeclaration(node)) return;
    const { parent } = node;
    const isLabel = () =>
      !ts.isShorthandPropertyAssignment(parent) &&
      [parent.name, parent.propertyName, parent.label].includes(node);
    if (ts.isIdentifier(node) && !isLabel() && !PORTABLE.includes(node.text)) {
      if (!checker.resolveName(node.text, node, ts.SymbolFlags.All, false)) names.add(node.text);
    }
    ts.forEachChild(node, visit);
  };
  visit(file);
  return [...names];
}

/** What breaks the rules on imports and platforms, as sentences. */
export function findFaults(projects, layers) {
  const sourcesOf = ({ folder }) => ts.sys.readDirectory(join(folder, "src"), [".ts", ".tsx"]);
  const options = { lib: ["lib.es2023.d.ts"], types: [], noResolve: true, target: ts.ScriptTarget.ES2022 };
  const program = ts.createProgram(projects.filter(({ isLibrary }) => isLibrary).flatMap(sourcesOf), options);
  const checker = program.getTypeChecker();
  return projects.flatMap((project) => {
    const imported = new Set();
    const inFiles = sourcesOf(project).flatMap((path) => {
      const name = relative(join(project.folder, "src"), path);
      const onePlatform = project.id === "pivotkit" && PLATFORM_FILES.test(name);
      const specifiers = ts
        .preProcessFile(ts.sys.readFile(path))
        .importedFiles.map(({ fileName }) => fileName);
      for (const specifier of specifiers) imported.add(packageOf(specifier));
      const globals =
        project.isLibrary && !onePlatform ? foreignGlobals(program.getSourceFile(path), checker) : [];
      return [
        ...specifiers.map((specifier) => importFault(project, path, specifier, onePlatform)).filter(Boolean),
        ...globals.map((global) => `uses ${global}, which a library cannot count on`),
      ].map((fault) => `${project.id}/src/${name} ${fault}`);
    });
    return [
      ...manifestFaults(project, layers, imported).map((fault) => `${project.id} ${fault}`),
      ...inFiles,
    ];
  });
}
