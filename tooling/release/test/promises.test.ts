// A program written against a release keeps working. Each folder of fixtures records what one release offered.
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { describe, expect, onTestFinished, test } from "vitest";
import { commandBreaks, readCommands } from "../promises/flags.js";
import { runSample } from "../promises/samples.js";
import { typeBreaks } from "../promises/types.js";
import { binary, entriesOf, libraries, root } from "../workspace.js";

const records = join(root, "tooling", "release", "fixtures");
const today = new Map(libraries.flatMap(entriesOf).map(({ specifier, types }) => [specifier, types]));

describe.each(readdirSync(records))("release %s", (commit) => {
  const { entries, commands, samples } = JSON.parse(
    readFileSync(join(records, commit, "offered.json"), "utf8"),
  );

  const corrections = JSON.parse(readFileSync(join(records, commit, "corrections.json"), "utf8"));

  test("every export and option is still there, with a type that fits", () => {
    expect([...today.keys()]).toEqual(expect.arrayContaining(Object.keys(entries)));
    const pairs = Object.entries(entries).map(([name, file]) => ({
      name,
      released: join(records, commit, "types", file),
      current: today.get(name),
    }));
    expect(typeBreaks(pairs)).toEqual([]);
  });

  test("every command and flag is still there", () => {
    expect(commandBreaks(commands, readCommands(binary))).toEqual([]);
  });

  test.concurrent.each(samples)(
    "the sample at $place still gives what it showed",
    async ({ place, code }) => {
      const correction = corrections.find((each) => each.place === place);
      const corrected = correction ? code.replace(correction.shown, correction.right) : code;
      await expect(runSample(corrected)).resolves.toBeDefined();
    },
  );
});

describe("the checks themselves", () => {
  test("each kind of break in the types is found, and an addition is none", () => {
    const folder = mkdtempSync(join(tmpdir(), "pivotkit-promises-"));
    onTestFinished(() => rmSync(folder, { recursive: true }));
    const [released, current] = ["old.d.ts", "new.d.ts"].map((name) => join(folder, name));
    writeFileSync(
      released,
      `export declare const gone: 1;
      export interface Options { seed?: number; rule?: "a" | "b"; limits?: { time?: number }[]; gap?: number }
      export declare function demands(model: string): void;
      export declare function widens(): "optimal";
      export declare function grows(options?: { a?: 1 }): { b: 1 };`,
    );
    writeFileSync(
      current,
      `export interface Options { rule?: "a" | "c"; limits?: { nodes?: number }[]; gap?: string }
      export declare function demands(model: string, more: 1): void;
      export declare function widens(): "optimal" | "maybe";
      export declare function grows(options?: { a?: 1 | 2; c?: 1 }, more?: 1): { b: 1; d: 1 };`,
    );
    expect(typeBreaks([{ name: "x", released, current }]).sort()).toEqual([
      "x: Options.gap has lost number",
      "x: Options.limits.time is gone",
      'x: Options.rule has lost "b"',
      "x: Options.seed is gone",
      "x: demands cannot stand in for its released self",
      "x: gone is gone",
      "x: widens cannot stand in for its released self",
    ]);
  });

  test("each kind of break in the flags is found", () => {
    const flags = {
      "--a": { value: "none" },
      "--b": { value: "none" },
      "--c": { value: "required", choices: ["x", "y"] },
    };
    const later = { "--b": { value: "required" }, "--c": { value: "required", choices: ["x", "z"] } };
    const released = { one: { operands: "<", flags }, two: { operands: "", flags: {} } };
    expect(commandBreaks(released, { one: { operands: "<<", flags: later } })).toEqual([
      "one takes other arguments",
      "one --a is gone",
      "one --b had its value none, and has it required",
      "one --c has lost y",
      "two is gone",
    ]);
  });
});
