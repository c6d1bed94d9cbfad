import { InputError } from "@pivotkit/model";
import type { StopReason } from "./solution.js";

/** A plug-in threw, or broke its contract. The message names it. */
export class PluginError extends InputError {
  override name: string = "PluginError";
}

/** Thrown by a backend or an arithmetic to end the solve from inside long work. It becomes the status. */
export class Stopped extends Error {
  constructor(readonly reason: StopReason) {
    super(reason);
  }
}

/** Calls into a plug-in, and puts its name on whatever it throws. */
export function blame<T>(plugin: string, call: () => T): T {
  try {
    return call();
  } catch (error) {
    if (error instanceof Stopped || error instanceof PluginError) throw error;
    throw new PluginError(`${plugin} threw: ${error instanceof Error ? error.message : String(error)}`, {
      cause: error,
    });
  }
}
