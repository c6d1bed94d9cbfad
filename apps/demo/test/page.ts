import { readFileSync } from "node:fs";
import { deflateSync } from "node:zlib";
import { afterAll, afterEach, beforeAll, describe, expect } from "vitest";
import { browserPath, startSite } from "./site.js";

/** Generous, since every wait is for a state and a busy machine is only slower. */
const PATIENCE = 60_000;

/** The part of a link from its "#" on. */
export function linkTo({ name, text, settings = {} }) {
  return `#v1=${deflateSync(JSON.stringify({ name, text, settings })).toString("base64url")}`;
}

/** Runs in the page. Changes the stored entries, and returns them all. */
async function useDatabase({ put = {}, remove = [] }) {
  const finish = (request, event = "onsuccess") =>
    new Promise((done) => {
      request[event] = () => done(request.result);
    });
  const database = await finish(indexedDB.open("pivotkit"));
  const transaction = database.transaction("drafts", "readwrite");
  const store = transaction.objectStore("drafts");
  for (const [key, value] of Object.entries(put)) store.put(value, key);
  for (const key of remove) store.delete(key);
  const [keys, values] = [store.getAllKeys(), store.getAll()];
  await finish(transaction, "oncomplete");
  database.close();
  return Object.fromEntries(keys.result.map((key, k) => [key, values.result[k]]));
}

/** Asks again until the assertion holds. */
export const eventually = (read) => expect.poll(read, { timeout: PATIENCE });

/** What a reader can do and see on one page. */
function drive(page) {
  let visits = 0;
  const demo = {
    page,
    settled: () => page.waitForSelector('.verdict[data-busy="false"]'),
    text: async (selector) => (await page.locator(selector).first().textContent()).trim(),
    texts: (selector) => page.locator(selector).allTextContents(),
    count: (selector) => page.locator(selector).count(),
    sees: (text) => page.getByText(text).first().waitFor(),
    press: (name) => page.getByRole("button", { name, exact: true }).click(),
    tab: (name) => page.getByRole("tab", { name }).click(),
    show: (name) => page.getByRole("radio", { name }).check(),
    async choose(label, option) {
      await page.getByLabel(label, { exact: true }).selectOption({ label: option });
      await demo.settled();
    },
    example: (name) => demo.choose("Gallery and your models", name),
    /** A stored model takes a moment to load. */
    async pick(name) {
      const editor = await page.$(".model .editor");
      await demo.example(name);
      await editor.waitForElementState("hidden");
      await demo.settled();
    },
    /** Opens a model by link, which unlike typing is solved at once. */
    async visit({ name = `Visit ${++visits}`, ...rest }, { wait = true } = {}) {
      await page.evaluate((hash) => location.replace(hash), linkTo({ name, ...rest }));
      await page.waitForSelector(`.model h2[title="${name}"]`);
      if (wait) await demo.settled();
    },
    database: (changes = {}) => page.evaluate(useDatabase, changes),
    async download(button) {
      const [file] = await Promise.all([page.waitForEvent("download"), demo.press(button)]);
      return { name: file.suggestedFilename(), text: readFileSync(await file.path(), "utf8") };
    },
    async write(label, text) {
      await page.getByRole("textbox", { name: label }).focus();
      await page.keyboard.press("ControlOrMeta+a");
      await page.keyboard.insertText(text);
      await demo.settled();
    },
    async openFile(name, content) {
      await page.setInputFiles("input[type=file]", { name, mimeType: "", buffer: Buffer.from(content) });
      await page
        .locator(".models option:checked, .notice.error", { hasText: name })
        .first()
        .waitFor({ state: "attached" });
      await demo.settled();
    },
    /** A table's cells, row by row. */
    table: (name) =>
      page
        .getByRole("region", { name, exact: true })
        .locator("tr")
        .evaluateAll((rows) => rows.map((row) => [...row.cells].map((cell) => cell.textContent))),
    async copied(button) {
      await demo.press(button);
      await demo.sees("Copied");
      return page.evaluate(() => navigator.clipboard.readText());
    },
    async reload() {
      await page.reload();
      await demo.settled();
    },
  };
  return demo;
}

/** A suite in the browser. Each test fails if the page throws, or asks for anything outside the site. */
export function describeInBrowser(title, define) {
  if (browserPath === undefined) {
    process.stderr.write(
      `Skipping the demo's tests of ${title}: no Chromium on the PATH or in PIVOTKIT_CHROMIUM.\n`,
    );
  }
  describe.skipIf(browserPath === undefined)(title, () => {
    let site: Awaited<ReturnType<typeof startSite>>;
    const contexts = [];
    const faults = [];
    beforeAll(async () => {
      site = await startSite();
    });
    afterEach(async () => {
      for (const context of contexts.splice(0)) await context.close();
      expect(faults.splice(0)).toEqual([]);
    });
    afterAll(() => site?.close());

    const newContext = async (options) => {
      const permissions = ["clipboard-read", "clipboard-write"];
      const context = await site.browser.newContext({
        viewport: { width: 1440, height: 820 },
        reducedMotion: "reduce",
        permissions,
        ...options,
      });
      contexts.push(context);
      context.setDefaultTimeout(PATIENCE);
      context.on("weberror", (error) => faults.push(error.error().message));
      context.on("request", (request) => {
        if (!request.url().startsWith(site.url) && !/^(blob|data):/.test(request.url()))
          faults.push(request.url());
      });
      context.on("console", (message) => message.type() === "error" && faults.push(message.text()));
      return context;
    };

    // With `beside`, the page is another tab of that page's browser.
    define(async ({ hash = "", prepare = undefined, beside = undefined, ...options } = {}) => {
      const context = beside?.page.context() ?? (await newContext(options));
      const demo = drive(await context.newPage());
      await prepare?.(demo.page);
      await demo.page.goto(site.url + hash);
      await demo.settled();
      return demo;
    });
  });
}
