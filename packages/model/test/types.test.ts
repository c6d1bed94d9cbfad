import { fileURLToPath } from "node:url";
import ts from "typescript";
import { expect, it } from "vitest";

it("carries names into the model's type", () => {
  const program = ts.createProgram([fileURLToPath(new URL("types.check.ts", import.meta.url))], {
    strict: true,
    skipLibCheck: true,
    types: [],
    lib: ["lib.es2023.d.ts"],
    target: ts.ScriptTarget.ES2022,
    module: ts.ModuleKind.ESNext,
    moduleResolution: ts.ModuleResolutionKind.Bundler,
  });
  const errors = ts.getPreEmitDiagnostics(program);
  expect(errors.map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, "\n"))).toEqual([]);
});
