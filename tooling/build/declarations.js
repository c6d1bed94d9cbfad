// Writes a package's declarations one file at a time, with no type check: `npm run lint` does that once for all.
// This is many times quicker than a compiler run per package, and needs no other package to be built first.
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join, posix } from "node:path";

// An import would first scan the whole compiler for the names of its exports.
const ts = createRequire(import.meta.url)("typescript");

function declare(path, stripInternal) {
  const { outputText, diagnostics } = ts.transpileDeclaration(readFileSync(path, "utf8"), {
    fileName: path,
    reportDiagnostics: true,
    compilerOptions: {
      target: ts.ScriptTarget.ES2022,
      module: ts.ModuleKind.ESNext,
      strict: true,
      stripInternal,
    },
  });
  if (diagnostics.length === 0) return outputText;
  const host = { getCanonicalFileName: String, getCurrentDirectory: () => "", getNewLine: () => "\n" };
  throw new Error(ts.formatDiagnostics(diagnostics, host));
}

function importsOf(text) {
  return ts.preProcessFile(text).importedFiles.map(({ fileName }) => fileName);
}

/**
 * The declarations that the entries lead to, by their path under `source` without an extension.
 * What is marked `@internal` is for sibling packages, and is left out unless `stripInternal` is false.
 */
export function reachableDeclarations(source, entries, { stripInternal = true } = {}) {
  const texts = new Map();
  const modules = new Set(entries);
  for (const module of modules) {
    const text = declare(join(source, `${module}.ts`), stripInternal);
    texts.set(module, text);
    for (const path of importsOf(text).filter((name) => name.startsWith("."))) {
      modules.add(posix.join(posix.dirname(module), path.replace(/\.js$/, "")));
    }
  }
  return texts;
}

/** Writes each declaration for ESM and for CommonJS. `redirect(specifier, module)` may change what is imported. */
export function writeDeclarations(texts, target, redirect = (specifier) => specifier) {
  for (const [module, text] of texts) {
    mkdirSync(dirname(join(target, module)), { recursive: true });
    for (const kind of ["", "c"]) {
      let output = text;
      for (const specifier of new Set(importsOf(text))) {
        const path = redirect(specifier, module).replace(/^(\..*)\.js$/, `$1.${kind}js`);
        output = output.replaceAll(`"${specifier}"`, `"${path}"`);
      }
      writeFileSync(join(target, `${module}.d.${kind}ts`), output);
    }
  }
}
