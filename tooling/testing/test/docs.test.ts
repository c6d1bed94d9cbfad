// Runs every code sample of the READMEs and the docs against the built packages.
import { execFile } from "node:child_process";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { promisify } from "node:util";
import { repositoryRoot } from "@pivotkit/testing";
import ts from "typescript";
import { describe, expect, test } from "vitest";

const inFolder = (folder) => readdirSync(join(repositoryRoot, folder)).map((name) => `${folder}/${name}`);
const pages = [
  "README.md",
  ...inFolder("docs"),
  ...["packages", "apps"].flatMap(inFolder).map((folder) => `${folder}/README.md`),
]
  .filter((page) => page.endsWith(".md") && existsSync(join(repositoryRoot, page)))
  .map((page) => ({ page, text: readFileSync(join(repositoryRoot, page), "utf8") }));

const samples = pages.flatMap(({ page, text }) =>
  [...text.matchAll(/^```(?:js|ts)\n(.*?)^```/gms)].map((match) => ({
    place: `${page}:${text.slice(0, match.index).split("\n").length}`,
    code: match[1],
  })),
);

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

function run(code) {
  const compilerOptions = { target: ts.ScriptTarget.ES2022, module: ts.ModuleKind.ESNext };
  const { outputText } = ts.transpileModule(PRELUDE + withAssertions(code), { compilerOptions });
  return promisify(execFile)(process.execPath, ["--input-type=module", "--eval", outputText], {
    cwd: repositoryRoot,
  });
}

describe.concurrent("code samples", () => {
  test.each(samples)("$place runs, and gives what it shows", async ({ code }) => {
    await expect(run(code)).resolves.toBeDefined();
  });

  test("a sample that shows a wrong value fails", async () => {
    await expect(run("1 + 1; // 3")).rejects.toThrow(/AssertionError/);
  });
});

test.each(pages)("the links of $page lead somewhere", ({ page, text }) => {
  const prose = text.replace(/^```.*?^```/gms, "").replace(/`[^`\n]*`/g, "");
  const targets = [...prose.matchAll(/\]\((?!https?:|#)([^)#]+)/g)].map((match) => match[1]);
  expect(targets.filter((target) => !existsSync(join(repositoryRoot, dirname(page), target)))).toEqual([]);
});

test("the cutting-stock example reaches its optimum", async () => {
  const { stdout } = await promisify(execFile)(process.execPath, ["examples/cutting-stock.mjs"], {
    cwd: repositoryRoot,
  });
  // The prices (1/2, 1/2, 1/4, 0) value no pattern above one roll, and the orders at 452.25.
  expect(stdout).toContain("452.25 rolls");
  expect(stdout).toContain("fewer than 453 rolls");
});
