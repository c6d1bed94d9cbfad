import { PluginError, type Rule } from "pivotkit";
import { messageOf } from "../text.js";

/** The line of the reader's code in which an error was thrown. */
export function lineInRule(error: unknown): number | undefined {
  const place = error instanceof Error ? /blob:\S+?:(\d+):\d+\)?$/m.exec(error.stack ?? "") : null;
  return place === null ? undefined : Number(place[1]);
}

async function importDefault(code: string): Promise<Partial<Rule> | null | undefined> {
  const url = URL.createObjectURL(new Blob([code], { type: "text/javascript" }));
  try {
    return (await import(/* @vite-ignore */ url)).default;
  } catch (error) {
    throw new PluginError(`Your rule did not load: ${messageOf(error)}`, { cause: error });
  } finally {
    URL.revokeObjectURL(url);
  }
}

/** Runs the reader's code as a module, so that the same text works on the command line. */
export async function loadRule(code: string): Promise<Rule> {
  const rule = await importDefault(code);
  if (typeof rule?.name === "string" && typeof (rule.startPrimal ?? rule.startDual) === "function") {
    return rule as Rule;
  }
  throw new PluginError(
    "Your rule must be the default export: export default { name, startPrimal(view) { … } }.",
  );
}
