// Reads each library's public interface from its built declarations.
import { sep } from "node:path";
import ts from "typescript";
import { entriesOf, published } from "./workspace.js";

const libraries = published.filter(({ isLibrary }) => isLibrary);
const program = ts.createProgram(
  libraries.flatMap(entriesOf).map(({ types }) => types),
  { module: ts.ModuleKind.Node16, lib: ["lib.es2023.d.ts"], types: [] },
);
const checker = program.getTypeChecker();

const resolve = (symbol) => (symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol);
const statementOf = (node) => (ts.isVariableDeclaration(node) ? node.parent.parent : node);
const statementsOf = (symbol) => (symbol.declarations ?? []).map(statementOf);
const byName = (a, b) => (a.name < b.name ? -1 : Number(a.name > b.name));

function ownerOf(symbol) {
  const path = symbol.declarations?.[0]?.getSourceFile().fileName;
  return libraries.find(({ folder }) => path?.startsWith(`${folder.replaceAll(sep, "/")}/dist/`));
}

const isPrivate = (member) =>
  ts.getCombinedModifierFlags(member) & ts.ModifierFlags.Private || member.name?.text?.startsWith("#");

function print(symbol, removeComments) {
  const printer = ts.createPrinter({ removeComments });
  return statementsOf(symbol)
    .map((node) => {
      const { modifiers, name, typeParameters, heritageClauses, members } = node;
      const shown = ts.isClassDeclaration(node)
        ? ts.factory.updateClassDeclaration(
            node,
            modifiers,
            name,
            typeParameters,
            heritageClauses,
            members.filter((member) => !isPrivate(member)),
          )
        : node;
      // The comment above the declaration is shown as prose instead.
      return printer
        .printNode(ts.EmitHint.Unspecified, shown, node.getSourceFile())
        .replace(/^(\/\*[\s\S]*?\*\/\s*)*(export )?(declare )?/, "")
        .replace(/^(?: {4})+/gm, (indent) => indent.slice(indent.length / 2));
    })
    .join("\n");
}

function describe(symbol, name = symbol.name) {
  const parts = ts.displayPartsToString(symbol.getDocumentationComment(checker));
  return {
    name,
    owner: ownerOf(symbol),
    prose: parts,
    code: print(symbol, false),
    bare: print(symbol, true),
  };
}

/** The library's declarations that these symbols mention, however indirectly. */
function mentionedBy(symbols, library) {
  const found = new Set(symbols.filter((symbol) => ownerOf(symbol) === library));
  const visit = (node) => {
    const named = ts.isIdentifier(node) && checker.getSymbolAtLocation(node);
    const symbol = named && resolve(named);
    if (symbol && ownerOf(symbol) === library && ts.isSourceFile(statementsOf(symbol)[0].parent ?? node))
      found.add(symbol);
    ts.forEachChild(node, visit);
  };
  for (const symbol of found) statementsOf(symbol).forEach(visit);
  return [...found];
}

/** Each library with its entries' exports, and the types that those mention but that are not exported. */
export const interfaces = libraries.map((library) => {
  const exported = [];
  const entries = entriesOf(library).map(({ specifier, types }) => {
    const symbols = checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(types)));
    exported.push(...symbols.map(resolve));
    return {
      specifier,
      exports: symbols.map((symbol) => describe(resolve(symbol), symbol.name)).sort(byName),
    };
  });
  const unexported = mentionedBy(exported, library).filter((symbol) => !exported.includes(symbol));
  return { library, entries, supporting: unexported.map((symbol) => describe(symbol)).sort(byName) };
});
