// Finds the property names that only one package can see, so that its build may shorten them.
// A user's minifier cannot do that, since it does not know which names are public.
import { readdirSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { publicDeclarations } from "./declarations.js";

const require = createRequire(import.meta.url);
const ts = require("typescript");

const read = (path) => readFileSync(path, "utf8");

/** Every word of a declaration file, but for its comments and private members. */
function wordsOf(declarations) {
  return declarations.replace(/\/\*[\s\S]*?\*\/|^\s*private .*/gm, "").match(/[\w$]+/g) ?? [];
}

function platformDeclarations() {
  const lib = dirname(require.resolve("typescript"));
  const names = readdirSync(lib).filter((name) => /^lib\.(es.*|dom)\.d\.ts$/.test(name));
  const fractions = join(dirname(require.resolve("fraction.js")), "..", "fraction.d.ts");
  return [...names.map((name) => join(lib, name)), fractions].map(read);
}

/** The public declarations of a package and of all that it depends on. */
function visibleDeclarations(folder) {
  const folders = new Set([folder]);
  const texts = [];
  for (const current of folders) {
    texts.push(...publicDeclarations(join(current, "src"), ["index"]).values());
    for (const name of Object.keys(JSON.parse(read(join(current, "package.json"))).dependencies ?? {})) {
      if (name.startsWith("@pivotkit/")) folders.add(join(folder, "..", name.slice("@pivotkit/".length)));
    }
  }
  return texts;
}

/** Adds a source file's members to `declared`, and the names that it may use as text to `kept`. */
function survey(path, declared, kept) {
  const text = read(path);
  const hasDictionaries = /\bRecord<|\[\w+: string\]|Object\.(keys|entries|hasOwn)|JSON\./.test(text);
  const visit = (node) => {
    const isMember =
      ts.isClassElement(node) || ts.isTypeElement(node) || (ts.isParameter(node) && node.modifiers);
    if (isMember && node.name && ts.isIdentifier(node.name)) declared.add(node.name.text);
    if (ts.isStringLiteralLike(node)) kept.add(node.text);
    if (hasDictionaries && ts.isObjectLiteralExpression(node)) {
      for (const { name } of node.properties) kept.add(name?.text);
    }
    ts.forEachChild(node, visit);
  };
  visit(ts.createSourceFile(path, text, ts.ScriptTarget.Latest));
}

/** Matches the members that the package in `folder` declares, that no public type names, and that are never text. */
export function privateNames(folder) {
  const kept = new Set([...platformDeclarations(), ...visibleDeclarations(folder)].flatMap(wordsOf));
  const declared = new Set();
  const source = join(folder, "src");
  for (const name of readdirSync(source, { recursive: true })) {
    if (name.endsWith(".ts")) survey(join(source, name), declared, kept);
  }
  return new RegExp(`^(?:${[...declared].filter((name) => !kept.has(name)).join("|")})$`);
}
