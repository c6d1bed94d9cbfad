// Serves the built site from a sub-path on loopback, and opens it in Chromium.
import { existsSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { delimiter, extname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { chromium } from "playwright-core";

export const dist = fileURLToPath(new URL("../dist", import.meta.url));
export const SUB_PATH = "/courses/lp/demo/";

const NAMES = ["chromium", "chromium-browser", "google-chrome", "google-chrome-stable", "chrome.exe"];
const TYPES = { ".html": "text/html", ".js": "text/javascript", ".css": "text/css", ".svg": "image/svg+xml" };

export function findProgram(names) {
  return (process.env.PATH ?? "")
    .split(delimiter)
    .flatMap((folder) => names.map((name) => join(folder, name)))
    .find(existsSync);
}

/** The browser named by PIVOTKIT_CHROMIUM, or else one on the PATH. */
export const browserPath = process.env.PIVOTKIT_CHROMIUM || findProgram(NAMES);

export async function serveSite() {
  if (!existsSync(join(dist, "index.html")))
    throw new Error("The demo is not built. Run `npm run build` first.");
  const server = createServer(async (request, response) => {
    const { pathname } = new URL(request.url, "http://127.0.0.1");
    const file = join(dist, pathname.slice(SUB_PATH.length) || "index.html");
    const content = pathname.startsWith(SUB_PATH) && (await readFile(file).catch(() => undefined));
    if (content) response.writeHead(200, { "content-type": TYPES[extname(file)] }).end(content);
    else response.writeHead(404).end();
  });
  await new Promise((listening) => server.listen(0, "127.0.0.1", listening));
  return { url: `http://127.0.0.1:${server.address().port}${SUB_PATH}`, close: () => void server.close() };
}

export async function startSite() {
  const site = await serveSite();
  const browser = await chromium.launch({
    executablePath: browserPath,
    args: ["--disable-gpu", "--disable-quic"],
  });
  const close = async () => {
    await browser.close();
    site.close();
  };
  return { browser, url: site.url, close };
}
