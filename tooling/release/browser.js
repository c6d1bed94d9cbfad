import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { chromium } from "playwright-core";
import { build, createServer, preview } from "vite";

const NAMES = ["chromium", "chromium-browser", "google-chrome"];

export const browserPath =
  process.env.PIVOTKIT_CHROMIUM ||
  process.env.PATH.split(delimiter)
    .flatMap((folder) => NAMES.map((name) => join(folder, name)))
    .find(existsSync);

async function checkPage(browser, server) {
  try {
    const page = await browser.newPage();
    await page.goto(server.resolvedUrls.local[0]);
    assert.equal(await page.textContent("output", { timeout: 90_000 }), "13/2 true AbortError");
    await page.close();
  } finally {
    await server.close();
  }
}

/** Opens the consumer's page under Vite's dev server and as Vite builds it. Only the address is configured. */
export async function checkUnderVite(root) {
  const address = { host: "127.0.0.1", port: 0 };
  const settings = { root, configFile: false, logLevel: "warn" };
  const browser = await chromium.launch({
    executablePath: browserPath,
    args: ["--disable-gpu", "--disable-quic"],
  });
  try {
    await checkPage(browser, await (await createServer({ ...settings, server: address })).listen());
    await build(settings);
    await checkPage(browser, await preview({ ...settings, preview: address }));
  } finally {
    await browser.close();
  }
}
