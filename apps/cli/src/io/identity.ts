import { existsSync, realpathSync } from "node:fs";
import { resolve } from "node:path";

/** The same for two paths that lead to one file, whether or not it exists yet. */
export function identity(path: string): string {
  return existsSync(path) ? realpathSync(path) : resolve(path);
}
