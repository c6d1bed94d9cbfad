import { readFileSync, truncateSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { describe, expect, it } from "vitest";
import { pivotkit, pivotkitJson, refusal, scratch, twoProducts } from "./run.js";

const { folder, file } = scratch();
const text = readFileSync(twoProducts, "utf8");

describe("reading", () => {
  it("knows gzip and the format by the content, whatever the name", () => {
    expect(pivotkitJson(["solve", file("packed.mps", gzipSync(text))]).objective).toBeCloseTo(6.5, 9);
    expect(pivotkitJson(["solve", file("plain.lp.gz", text)]).objective).toBeCloseTo(6.5, 9);
  });

  it("reads gzipped UTF-16 with CRLF from standard input", () => {
    const bytes = Buffer.from(`\ufeff${text.replaceAll("\n", "\r\n")}`, "utf16le");
    expect(pivotkitJson(["solve", "-"], gzipSync(bytes)).objective).toBeCloseTo(6.5, 9);
  });

  it("sends warnings, with their line, to standard error", () => {
    const { status, stdout, stderr } = pivotkit(["solve", "-", "--json"], "max x\nbounds\n x <= -2");
    expect([status, JSON.parse(stdout).status]).toEqual([0, "infeasible"]);
    expect(stderr).toMatch(/^<stdin>:3: warning: /);
  });

  it("shows the model's and the solve's warnings once each", () => {
    const { stdout, stderr } = pivotkit(["solve", "-"], "max milk\nst milk <= 1e21\n mlik <= 2");
    expect(stderr.trimEnd().split("\n")).toEqual([
      expect.stringMatching(/^<stdin>:3: warning: "mlik"/),
      expect.stringMatching(/^warning: The optimum rests on/),
    ]);
    expect(stdout).not.toContain("warning");
  });

  it("reads the LP format that it is told to", () => {
    const optimum = (format) =>
      pivotkitJson(["solve", "-", "--format", format], "min: x; -x <= 5;").objective;
    expect([optimum("lp_solve"), optimum("lp")]).toEqual([-5, 0]);
  });

  it("keeps control characters from the terminal, and JSON's meaning", () => {
    const name = "a\x1b[2J\x9b\u202e\nb";
    const model = JSON.stringify({
      sense: "max",
      objective: { [name]: 1 },
      constraints: { r: { terms: { [name]: 1 }, max: 1 } },
    });
    const json = pivotkit(["solve", "-", "--json"], model).stdout;
    const report = pivotkit(["solve", "-", "--view", "tableau"], model).stdout;
    expect(JSON.parse(json).values).toEqual({ [name]: 1 });
    expect(report).toContain("a\\u001b[2J\\u009b\\u202e\\u000ab |");
    expect(json + report + refusal(["solve", "-"], "max x st \x1b[2J <= <")).not.toMatch(
      /(?!\n)[\p{Cc}\u202e]/u,
    );
  });
});

describe("refusals", () => {
  it("shows where a file is malformed", () => {
    const path = file("bad.lp", "max x\r\nst\tx <= <\r\n");
    expect(refusal(["solve", path]).split("\n")).toEqual([
      `${path}:2:9: error: expected a right-hand side, found "<".`,
      "  line 2 | st x <= <",
      "         |         ^",
      "",
    ]);
  });

  it("quotes only a part of a long line", () => {
    expect(
      refusal(["solve", "-"], `max ${"x + ".repeat(5000)}1,5 y${" + x".repeat(5000)}`).length,
    ).toBeLessThan(600);
  });

  it("reads by --format when it is given", () => {
    expect(refusal(["solve", twoProducts, "--format", "json"])).toContain(":1:1: error");
  });

  it.each([
    ["a missing file", () => file("missing.lp"), "no such file"],
    ["a directory", () => folder, "a directory"],
    ["an empty file", () => file("empty.lp", ""), "is empty"],
    ["a file of comments", () => file("comment.lp", "\\ nothing\n"), "no model"],
    ["truncated gzip", () => file("cut.gz", gzipSync(text).subarray(0, 40)), "cut short"],
  ])("refuses %s", (_, path, cause) => {
    expect(refusal(["solve", path()])).toContain(cause);
  });

  it("refuses a huge file by its size", () => {
    const path = file("huge.lp", "");
    truncateSync(path, 2 ** 28 + 1);
    expect(refusal(["solve", path])).toContain("The file is larger than the limit of 256 MB");
  });

  it("stops unpacking at the limit", () => {
    // The damage at the end is met only by a reader that unpacks everything.
    const member = gzipSync(Buffer.alloc(4 << 20, " "));
    const bomb = file("bomb.lp.gz", Buffer.concat([...Array(100).fill(member), member.subarray(0, 100)]));
    expect(refusal(["solve", bomb])).toContain("larger than the limit of 256 MB");
  });

  it("names the limits of views and of the dense backend", () => {
    const tall = file(
      "tall.lp",
      `max x st\n${Array.from({ length: 3001 }, (_, i) => `x + y${i} <= 1`).join("\n")}`,
    );
    expect(refusal(["solve", tall, "--steps", "--view", "tableau"])).toContain("20,000");
    expect(refusal(["solve", tall, "--backend", "dense", "--no-presolve"])).toMatch(/3,?000/);
  });
});
