// Finds the property names that only one package can see, so that its build may shorten them.
// A user's minifier cannot do that, since it does not know which names are public.
import { readdirSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { reachableDeclarations } from "./declarations.js";

const require = createRequire(import.meta.url);
const ts = require("typescript");

/** The interfaces beyond the language's own that a library may use. */
const WEB_INTERFACES = /^interface (Performance|Text(De|En)code\w*|URL)\b[^{]*\{[\s\S]*?^\}/gm;

/** What these modules send to a worker is read by another build. */
const SPEAKS_TO_WORKERS = /^async/;

const read = (path) => readFileSync(path, "utf8");
const parse = (text) => ts.createSourceFile("", text, ts.ScriptTarget.Latest);

function descendants(node, found = []) {
  found.push(node);
  ts.forEachChild(node, (child) => void descendants(child, found));
  return found;
}

const isMember = (node) =>
  ts.isClassElement(node) || ts.isTypeElement(node) || (ts.isParameter(node) && node.modifiers);
const isPrivate = (node) => node.modifiers?.some(({ kind }) => kind === ts.SyntaxKind.PrivateKeyword);

function platformNames() {
  const lib = dirname(require.resolve("typescript"));
  const texts = [
    ...readdirSync(lib)
      .filter((name) => /^lib\.es.*\.d\.ts$/.test(name))
      .map((name) => read(join(lib, name))),
    ...read(join(lib, "lib.dom.d.ts")).match(WEB_INTERFACES),
    read(join(dirname(require.resolve("fraction.js")), "..", "fraction.d.ts")),
  ];
  // A member begins its line, or follows a brace or a semicolon in a type that is written on one line.
  const member = /(?<=(?:^|[{;])\s*(?:readonly |static |function |get |set )?)[\w$]+(?=\??\s*[:(<])/gm;
  return texts.flatMap((text) => text.replace(/\/\*[\s\S]*?\*\/|^\s+/gm, "").match(member) ?? []);
}

/** The members and strings of all that a package exports, to users or to its siblings, and of what that mentions. */
function exportedNames(folder) {
  const texts = reachableDeclarations(join(folder, "src"), ["index"], { stripInternal: false });
  const statements = [...texts.values()].flatMap((text) => parse(text).statements);
  const declares = (statement, name) =>
    (statement.declarationList?.declarations ?? [statement]).some((each) => each.name?.text === name) ||
    statement.importClause?.namedBindings?.elements?.some(
      (each) => each.propertyName && each.name.text === name,
    );
  const reached = new Set(parse(texts.get("index")).statements);
  const names = [];
  for (const statement of reached) {
    for (const node of descendants(statement)) {
      if (ts.isStringLiteralLike(node)) names.push(node.text);
      if (isMember(node) && !isPrivate(node)) names.push(node.name?.text);
      if (!ts.isIdentifier(node)) continue;
      for (const other of statements) if (declares(other, node.text)) reached.add(other);
    }
  }
  return names;
}

/** A package's folder, and those of all that it depends on. */
function withDependencies(folder) {
  const folders = new Set([folder]);
  for (const current of folders) {
    for (const name of Object.keys(JSON.parse(read(join(current, "package.json"))).dependencies ?? {})) {
      if (name.startsWith("@pivotkit/")) folders.add(join(folder, "..", name.slice("@pivotkit/".length)));
    }
  }
  return [...folders];
}

/** Adds a source file's members to `declared`, and the names that it may use as text to `kept`. */
function survey(text, declared, kept) {
  const hasDictionaries = /\bRecord<|\[\w+: string\]|Object\.(keys|entries|hasOwn)|JSON\./.test(text);
  for (const node of descendants(parse(text))) {
    if (isMember(node) && node.name && ts.isIdentifier(node.name)) declared.add(node.name.text);
    if (ts.isStringLiteralLike(node)) kept.add(node.text);
    if (hasDictionaries && ts.isObjectLiteralExpression(node)) {
      for (const { name } of node.properties) kept.add(name?.text);
    }
  }
}

/** Matches the members that the package in `folder` declares, that no exported type names, and that are never text. */
export function privateNames(folder) {
  const kept = new Set([...platformNames(), ...withDependencies(folder).flatMap(exportedNames)]);
  const declared = new Set();
  const source = join(folder, "src");
  for (const name of readdirSync(source, { recursive: true }).filter((each) => each.endsWith(".ts"))) {
    const text = read(join(source, name));
    if (SPEAKS_TO_WORKERS.test(name)) for (const word of text.match(/[\w$]+/g)) kept.add(word);
    else survey(text, declared, kept);
  }
  return new RegExp(`^(?:${[...declared].filter((name) => !kept.has(name)).join("|")})$`);
}
