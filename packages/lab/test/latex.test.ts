import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { toLatex } from "@pivotkit/lab";
import { describe, expect, it } from "vitest";
import { run } from "./runs.js";

const canCompile = spawnSync("kpsewhich", ["booktabs.sty"]).status === 0;
if (!canCompile) console.warn("Skipping the compilation of LaTeX: it needs pdflatex and booktabs.");

function compile(tables) {
  const folder = mkdtempSync(join(tmpdir(), "pivotkit-latex-"));
  const preamble = "\\documentclass{article}\\usepackage{booktabs,longtable}";
  writeFileSync(join(folder, "paper.tex"), `${preamble}\\begin{document}\n${tables}\\end{document}\n`);
  const flags = ["-halt-on-error", "-interaction=nonstopmode", "-no-shell-escape", "-draftmode"];
  const { status, stdout } = spawnSync("pdflatex", [...flags, "paper.tex"], {
    cwd: folder,
    encoding: "utf8",
  });
  rmSync(folder, { recursive: true });
  expect(status, stdout).toBe(0);
  return stdout;
}

const study = (models, rules) =>
  Array.from({ length: models }, (_, k) => k + 2).flatMap((size) =>
    rules.flatMap((rule, r) =>
      [1, 2].map((seed) => run(`f-${size}`, rule, (r + 1) * size ** 2 + seed, { family: "f", size, seed })),
    ),
  );

const ODD_NAMES = ["[a]", "*b", "a_b&c%d#e$", "\\end{table}^^M~", '<|>"`--', "größe\nα漢😀\0\ud800"];
const odd = [
  ...study(3, ODD_NAMES),
  run(ODD_NAMES.join(""), "[a]", null, { error: ODD_NAMES.join(""), digest: "^^M\\x" }),
];

describe("LaTeX", () => {
  it("sets intervals, powers and small p-values as mathematics", () => {
    const text = toLatex(study(10, ["a", "b"]));
    expect(text).toContain("f-2 & 5.5 & 9.5 \\\\");
    expect(text).toContain("f-2 & a & 2 & 5.5 & 0.7 & $[-0.9, 11.9]$ & 5 & 5.5 & 6 \\\\");
    expect(text).toMatch(/f & a & 2--11 & \$n\^\{1\.\d\d\}\$ & \$1\.\d\d\^\{n\}\$ & power/);
    // All 20 differences have one sign, so p is 2 / 2^20.
    expect(text).toContain("$2 \\cdot 10^{-6}$");
  });

  it("keeps users' text as text", () => {
    const text = toLatex(odd, { title: "one\n\\two", notes: ["three\r\\four"] });
    const body = text.replace(/^%.*\n/gm, "");
    expect(body).not.toMatch(/\\two|\\four|\^\^|α|\0/);
    expect(body).toContain("a\\_b\\&c\\%d\\#e\\$");
    expect(body).toContain("größe [U+03B1]");
    expect(body.match(/\\end\{table\}/g).length).toBe(body.match(/\\begin\{table\}/g).length);
  });

  it.skipIf(!canCompile)("compiles with any names", () => void compile(toLatex(odd)));

  it.skipIf(!canCompile)("fits the page with many rules and many models", () => {
    const rules = Array.from({ length: 12 }, (_, k) => `steepest-edge-${k}`);
    expect(compile(toLatex(study(60, rules)))).not.toMatch(/Overfull|too large/);
  });
});
