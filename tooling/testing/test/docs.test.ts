// Runs every code sample of the READMEs and the docs against the built packages.
import { execFile } from "node:child_process";
import { existsSync } from "node:fs";
import { dirname, join } from "node:path";
import { promisify } from "node:util";
import { repositoryRoot } from "@pivotkit/testing";
import { describe, expect, test } from "vitest";
import { manualPages, runSample, samplesOf } from "../../release/promises/samples.js";

const pages = manualPages();
const samples = pages.flatMap(samplesOf);

describe.concurrent("code samples", () => {
  test.each(samples)("$place runs, and gives what it shows", async ({ code }) => {
    await expect(runSample(code)).resolves.toBeDefined();
  });

  test("a sample that shows a wrong value fails", async () => {
    await expect(runSample("1 + 1; // 3")).rejects.toThrow(/AssertionError/);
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
