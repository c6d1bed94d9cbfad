import { afterAll, afterEach, beforeAll, describe, expect } from "vitest";
import { browserPath, startSite } from "./site.js";

/** Generous, since every wait is for a state and a busy machine is only slower. */
const PATIENCE = 60_000;

/** What a reader can do and see on one page. */
function drive(page) {
  const demo = {
    page,
    settled: () => page.waitForSelector('.verdict[data-busy="false"]'),
    text: async (selector) => (await page.locator(selector).first().textContent()).trim(),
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

    define(async ({ hash = "", prepare = undefined, ...options } = {}) => {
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
      const demo = drive(await context.newPage());
      await prepare?.(demo.page);
      await demo.page.goto(site.url + hash);
      await demo.settled();
      return demo;
    });
  });
}
