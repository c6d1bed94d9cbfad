// Compares the API reports (API Extractor) and the reference (TypeDoc) with the built types. --write updates them.
import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, join, resolve } from "node:path";
import { CompilerState, Extractor, ExtractorConfig } from "@microsoft/api-extractor";
import { Application, Converter, ReflectionKind } from "typedoc";
import { entriesOf, libraries, root } from "./workspace.js";

const writes = process.argv.includes("--write");
const scratch = mkdtempSync(join(tmpdir(), "pivotkit-api-"));
const entries = libraries.flatMap((library) => entriesOf(library).map((entry) => ({ ...library, ...entry })));
const compilerOptions = { strict: true, target: "ES2022", module: "Node16", types: [], skipLibCheck: true };

function reportSettings({ folder, types }) {
  mkdirSync(join(folder, "api"), { recursive: true });
  return ExtractorConfig.prepare({
    packageJsonFullPath: join(folder, "package.json"),
    configObject: {
      projectFolder: folder,
      mainEntryPointFilePath: types,
      newlineKind: "lf",
      compiler: { overrideTsconfig: { compilerOptions } },
      apiReport: {
        enabled: true,
        includeForgottenExports: true,
        reportFileName: basename(types, ".d.ts"),
        reportFolder: join(folder, "api"),
        reportTempFolder: scratch,
      },
    },
  });
}

/** Whether every report is up to date. One run of the compiler serves them all. */
function checkReports() {
  const all = entries.map(reportSettings);
  const compilerState = CompilerState.create(all[0], {
    additionalEntryPoints: entries.map(({ types }) => types),
  });
  const messageCallback = (message) => {
    message.handled = message.logLevel === "info";
  };
  const options = { compilerState, localBuild: writes, printApiReportDiff: !writes, messageCallback };
  return all.map((settings) => Extractor.invoke(settings, options)).every(({ succeeded }) => succeeded);
}

/** Whether the reference is up to date. */
async function checkReference() {
  const saved = join(root, "docs", "api");
  const out = writes ? saved : join(scratch, "reference");
  const tsconfig = join(scratch, "tsconfig.json");
  const files = entries.map(({ types }) => types);
  writeFileSync(tsconfig, JSON.stringify({ compilerOptions, files }));
  const options = join(root, "tooling", "release", "typedoc.json");
  const typedoc = await Application.bootstrapWithPlugins({ options, tsconfig, entryPoints: files, out });
  // TypeDoc would name each page after its file.
  typedoc.converter.on(Converter.EVENT_CREATE_DECLARATION, (context, reflection) => {
    const file =
      reflection.kind === ReflectionKind.Module &&
      context.getSymbolFromReflection(reflection).valueDeclaration;
    if (file) reflection.name = entries.find(({ types }) => types === resolve(file.fileName)).specifier;
  });
  const project = await typedoc.convert();
  await typedoc.generateOutputs(project);
  return (
    spawnSync("git", ["--no-pager", "diff", "--no-index", saved, out], { stdio: "inherit" }).status === 0
  );
}

try {
  const outcomes = [checkReports(), await checkReference()];
  if (outcomes.every(Boolean)) {
    console.log(`The API reports and reference of ${libraries.length} packages match their types.`);
  } else {
    console.error("If the change is meant, run `npm run api` and commit what it writes.");
    process.exitCode = 1;
  }
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
