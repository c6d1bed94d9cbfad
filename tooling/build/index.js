/**
 * The tsup settings that every library shares: ESM and CJS, with types and source maps.
 * @param {import("tsup").Options} overrides
 * @returns {import("tsup").Options}
 */
export function library(overrides = {}) {
  return {
    entry: ["src/index.ts"],
    format: ["esm", "cjs"],
    target: "es2022",
    platform: "neutral",
    dts: true,
    sourcemap: true,
    clean: true,
    silent: true,
    ...overrides,
  };
}
