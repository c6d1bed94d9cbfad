// Finds and runs the manual's code samples. A comment that holds a JSON value is asserted.
import { execFile } from "node:child_process";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";
import ts from "typescript";
import { root } from "../workspace.js";

/** The READMEs and the docs, each as `{ page, text }`. */
export function manualPages() {
  const inFolder = (folder) => readdirSync(join(root, folder)).map((name) => `${folder}/${name}`);
  const readmes = ["packages", "apps"].flatMap(inFolder).map((folder) => `${folder}/README.md`);
  return ["README.md", ...inFolder("docs"), ...readmes]
    .filter((page) => page.endsWith(".md") && existsSync(join(root, page)))
    .map((page) => ({ page, text: readFileSync(join(root, page), "utf8") }));
}

export function samplesOf({ page, text }) {
  return [...text.matchAll(/^```(?:js|ts)\n(.*?)^```/gms)].map((match) => ({
    place: `${page}:${text.slice(0, match.index).split("\n").length}`,
    code: match[1],
  }));
}

const PRELUDE = `import { deepStrictEqual as __equal } from "node:assert";
const __rounded = (value) => JSON.parse(JSON.stringify(value) ?? '"undefined"', (_, v) => typeof v === "number" ? Number(v.toPrecision(10)) : v);
const __shows = (actual, shown) => __equal(__rounded(actual), __rounded(shown));
`;

function isJson(text) {
  try {
    JSON.parse(text);
    return true;
  } catch {
    return false;
  }
}

/** Turns each `expression; // JSON` into an assertion. */
function withAssertions(code) {
  const file = ts.createSourceFile("sample.ts", code, ts.ScriptTarget.Latest);
  let checked = code;
  for (const statement of file.statements.filter(ts.isExpressionStatement).reverse()) {
    const shown = /^ *\/\/ (.*)/.exec(code.slice(statement.end))?.[1];
    if (shown === undefined || !isJson(shown)) continue;
    const assertion = `__shows(${statement.expression.getText(file)}, ${shown});`;
    checked = checked.slice(0, statement.getStart(file)) + assertion + checked.slice(statement.end);
  }
  return checked;
}

/** Runs a sample against the built packages, and rejects if it fails or shows a wrong value. */
export function runSample(code) {
  const compilerOptions = { target: ts.ScriptTarget.ES2022, module: ts.ModuleKind.ESNext };
  const { outputText } = ts.transpileModule(PRELUDE + withAssertions(code), { compilerOptions });
  return promisify(execFile)(process.execPath, ["--input-type=module", "--eval", outputText], {
    cwd: root,
  });
}
