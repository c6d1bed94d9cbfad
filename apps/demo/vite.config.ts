import { defineConfig } from "vite";

export default defineConfig({
  // Relative paths let the site be served from any folder.
  base: "./",
  oxc: { jsx: { runtime: "automatic", importSource: "preact" } },
  worker: { format: "es" },
  build: { modulePreload: { polyfill: false }, chunkSizeWarningLimit: 700 },
});
