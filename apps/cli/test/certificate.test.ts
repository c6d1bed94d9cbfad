import { readdirSync, readFileSync } from "node:fs";
import { gunzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { fixture, pivotkit, pivotkitJson, refusal, scratch } from "./run.js";

const { folder, file } = scratch();
const model = fixture("cases/integer-cover.lp");

test("--certificate writes a proof that verify accepts, plain or gzipped, and nothing else", () => {
  const result = pivotkitJson(["solve", model, "--certificate", file("proof.vipr")]);
  expect([result.objective, result.certificate]).toEqual([37.05, undefined]);
  expect(pivotkitJson(["verify", model, file("proof.vipr")])).toMatchObject({
    valid: true,
    proves: "optimal",
  });
  pivotkitJson(["solve", model, "--certificate", file("proof.vipr.gz")]);
  expect(gunzipSync(readFileSync(file("proof.vipr.gz")))).toEqual(readFileSync(file("proof.vipr")));
  expect(readdirSync(folder).sort()).toEqual(["proof.vipr", "proof.vipr.gz"]);
});

test("--certificate leaves a file as it was when there is no certificate", () => {
  const old = file("old.vipr", "an earlier proof");
  const { stderr } = pivotkit(["solve", "-", "--certificate", old], "max x st r: x - y <= 1 general x end");
  expect(stderr).toMatch(/There is no certificate: .* unbounded/);
  const logical = "max x st cap: b = 1 -> x <= 3 \n r: x <= 9 \n binary b end";
  expect(refusal(["solve", "-", "--certificate", old], logical)).toMatch(/the indicator constraint "cap"/);
  expect(readFileSync(old, "utf8")).toBe("an earlier proof");
});

test("--certificate refuses a file that it cannot or must not write", () => {
  const own = file("own.lp", "max x st r: x <= 1");
  expect(refusal(["solve", own, "--certificate", own])).toMatch(/the model's own file/);
  expect(refusal(["solve", own, "--certificate", file("none/proof.vipr")])).toMatch(/folder does not exist/);
  expect(refusal(["solve", own, "--certificate", folder])).toMatch(/is a directory/);
});
