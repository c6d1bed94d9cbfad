import { fileURLToPath } from "node:url";
import ts from "typescript";
import { expect, it } from "vitest";

it("compiles what is written against javascript-lp-solver's types", () => {
  const path = fileURLToPath(new URL("types.check.ts", import.meta.url));
  const options = {
    strict: true,
    types: [],
    target: "es2022",
    module: "esnext",
    moduleResolution: "bundler",
  };
  const program = ts.createProgram([path], ts.convertCompilerOptionsFromJson(options, ".").options);
  const errors = program.getSemanticDiagnostics(program.getSourceFile(path));
  expect(errors.map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, "\n"))).toEqual([]);
});
