// Playwright drives only its own build of Firefox. Puppeteer drives the installed one, through WebDriver BiDi.
import { launch } from "puppeteer-core";
import { expect, it } from "vitest";
import { findProgram, serveSite } from "./site.js";

const firefox = process.env.PIVOTKIT_FIREFOX || findProgram(["firefox", "firefox-esr", "firefox.exe"]);
if (firefox === undefined)
  process.stderr.write("Skipping the demo's test in Firefox: none on the PATH or in PIVOTKIT_FIREFOX.\n");

it.skipIf(firefox === undefined)(
  "solves, draws, pivots, stores and races in Firefox",
  async ({ onTestFinished }) => {
    const site = await serveSite();
    onTestFinished(site.close);
    const browser = await launch({ browser: "firefox", executablePath: firefox, timeout: 120_000 });
    onTestFinished(() => browser.close());
    const page = await browser.newPage();
    const faults = [];
    page.on("pageerror", (error) => faults.push(error.message));
    page.setDefaultTimeout(120_000);
    const shows = (selector, text) =>
      page.waitForFunction(
        (where, wanted) =>
          [...document.querySelectorAll(where)].some((one) => one.textContent.includes(wanted)),
        { polling: 100 },
        selector,
        text,
      );
    const click = async (selector) => (await page.waitForSelector(selector)).click();

    await page.setViewport({ width: 1366, height: 768 });
    await page.goto(site.url);
    await shows(".objective", "profit = 29");
    await click('[aria-label="First step"]');
    await click('[title="Pivot: stools enters, paint leaves"]');
    await shows(".of-point", "(6, 0)");
    await click('[aria-label="Undo"]');
    await shows(".of-point", "(0, 0)");
    await click('[aria-label="Zoom out"]');
    await shows(".tick.up", "10");

    await click(".cm-line:last-child");
    await page.keyboard.type("few: desks <= 1");
    await shows(".objective", "profit = 21");
    await shows('optgroup[label="Your models"]', "Workshop, edited");
    await page.reload();
    await shows(".objective", "profit = 21");

    await click("#tab-rule");
    await click(".entry .primary");
    await shows(".standings td", "1023");
    expect(await page.$$eval(".notice.error, .remarks .error", (errors) => errors.length)).toBe(0);
    expect(faults).toEqual([]);
  },
  600_000,
);
