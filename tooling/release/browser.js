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

export async function withBrowser(work) {
  const browser = await chromium.launch({
    executablePath: browserPath,
    args: ["--disable-gpu", "--disable-quic"],
  });
  try {
    await work(browser);
  } finally {
    await browser.close();
  }
}

/** The text of the `output` element that a page adds when its work has ended. */
export async function outputOf(browser, url) {
  const page = await browser.newPage();
  await page.goto(url);
  const text = await page.textContent("output", { timeout: 90_000 });
  await page.close();
  return text;
}

/** Opens the consumer's page on a server of Vite's, and closes the server. */
export async function checkPage(browser, server) {
  try {
    assert.equal(await outputOf(browser, server.resolvedUrls.local[0]), "13/2 true AbortError");
  } finally {
    await server.close();
  }
}

/** Opens the consumer's page under Vite's dev server and as Vite builds it. Only the address is configured. */
export function checkUnderVite(root) {
  const address = { host: "127.0.0.1", port: 0 };
  const settings = { root, configFile: false, logLevel: "warn" };
  return withBrowser(async (browser) => {
    await checkPage(browser, await (await createServer({ ...settings, server: address })).listen());
    await build(settings);
    await checkPage(browser, await preview({ ...settings, preview: address }));
  });
}
