import { expect, it } from "vitest";
import { describeInBrowser, eventually } from "./page.js";

/** Links like this one are in readers' notes. It must open in every release, so never make it anew. */
const FIRST_LINK =
  "#v1=eJw1kMFqwzAQRH9lmZNN3UCS0oPS9BJ666EfoIsibx2BvDLSunEw_vdil17fLPOGnSGuZxh8stcxMx3RQHlSGPRuos4FMXQkR090oKuVolYo7w0dNnaltzO9rOjwj45_8NUKGhRWDdIVmBl5jKsp3degZ72lFgZDDr2LaDDcXOE9DHzqh1SCMho40XB5-Bikg0HkKfjUZTfcgkeDn8B3GLTBa0ji8gMNZOyvnMuK2a_VBUuzuS-p5a1eSoq8i6mrLLITi_pkhachZaWWv90YlWZaH2PIIrqiFg0VdVm_trWGqlVd0_mdqpn8LaXCH6Kcg3SGqi1YL3beSRtap1yqeue0et7XtNS0nKxg-QWOzHn3";
const OWN_MODEL = "max mine: 7 größe st cap: größe <= 6";

const stored = (demo) => demo.page.waitForFunction(() => sessionStorage.getItem("pivotkit-draft"));
const chosen = (demo) =>
  demo.page
    .locator(".settings select, .switch :checked + span")
    .evaluateAll((all) => all.map((one) => one.value ?? one.textContent));

/** Overwrites each stored record whose key starts so, as a failing disk might. */
async function spoilStorage(demo, prefix) {
  const keys = Object.keys(await demo.database()).filter((key) => key.startsWith(prefix));
  await demo.database({ put: Object.fromEntries(keys.map((key) => [key, { spoilt: true }])) });
}

describeInBrowser("links and damaged storage", (open) => {
  it("keeps the model and settings across a reload, and carries them in a link", async () => {
    const demo = await open();
    await demo.write("Model text", OWN_MODEL);
    await demo.choose("Method", "Dual");
    await demo.show("Revised");
    const link = new URL(await demo.copied("Copy link"));
    await demo.reload();
    for (const copy of [demo, await open({ hash: link.hash })]) {
      expect(await copy.text(".cm-content")).toBe(OWN_MODEL);
      expect(await copy.text(".objective")).toBe("mine = 42");
      expect(await chosen(copy)).toEqual(["auto", "dual", "artificial", "bland", "Revised", "Fractions"]);
    }
  });

  it("opens a link of the first version, and runs its rule only when asked", async () => {
    const logged = [];
    const demo = await open({
      hash: FIRST_LINK,
      prepare: (page) => page.on("console", (message) => logged.push(message.text())),
    });
    await demo.sees("came with a link, and has not run");
    expect(await demo.text(".code .cm-content")).toContain('console.log("ran")');
    expect(await demo.text(".objective")).toBe("gain = 6.5");
    await demo.reload();
    await demo.sees("Your rule runs only when you ask");
    expect(await chosen(demo)).toEqual([
      "own",
      "primal",
      "composite",
      "lexicographic",
      "Dictionary",
      "Decimals",
    ]);
    await demo.choose("Rule", "Bland");
    await demo.choose("Rule", "Your rule");
    await demo.sees("came with a link, and has not run");
    expect(logged).toEqual([]);
    await Promise.all([demo.page.waitForEvent("console"), demo.press("Step through my rule")]);
    await demo.settled();
    expect(logged).toEqual(["ran"]);
    await demo.press("First step");
    expect(await demo.text(".reason")).toMatch(/^b enters/);
  });

  it("keeps the reader's model when a link is opened, whole or damaged", async () => {
    const demo = await open();
    const home = demo.page.url();
    await demo.write("Model text", OWN_MODEL);
    const damaged = [
      [FIRST_LINK.slice(0, -20), "damaged or cut short"],
      [FIRST_LINK.replace("v1", "v99"), "a later version"],
      [`${FIRST_LINK.slice(0, 60)}AAAA${FIRST_LINK.slice(64)}`, "damaged or cut short"],
    ];
    for (const [hash, cause] of damaged) {
      await demo.page.goto(home + hash);
      await demo.sees(cause);
      expect(await demo.text(".cm-content")).toBe(OWN_MODEL);
    }
    await demo.page.goto(home + FIRST_LINK);
    await demo.sees("is kept in the list of models");
    await demo.reload();
    expect(await demo.text(".objective")).toBe("gain = 6.5");
    await demo.choose(
      "Gallery and your models",
      await demo.text('optgroup[label="Your models"] option:last-child'),
    );
    await demo.sees("mine = 42");
  });

  it("says so when stored state is damaged, and rescues the model's text", async () => {
    const demo = await open();
    await demo.write("Model text", OWN_MODEL);
    await stored(demo);
    await spoilStorage(demo, "draft:");
    await demo.reload();
    expect(await demo.text(".notice.error")).toMatch(/could not be read.*text was recovered/);
    expect(await demo.text(".objective")).toBe("mine = 42");
    await spoilStorage(demo, "text:");
    await demo.reload();
    expect(await demo.text(".notice.error")).toMatch(/could not be read.*left in storage/);
    expect(await demo.text(".status")).toBe("optimal");
    await demo.press("Delete it");
    await eventually(demo.database).toEqual({});
  });

  it("works where the browser allows neither storage nor the clipboard", async () => {
    const close = () => {
      Object.defineProperty(navigator, "clipboard", { value: undefined });
      const get = () => {
        throw new DOMException("Access is denied", "SecurityError");
      };
      for (const name of ["indexedDB", "sessionStorage", "BroadcastChannel"])
        Object.defineProperty(window, name, { get });
    };
    const demo = await open({ prepare: (page) => page.addInitScript(close) });
    expect(await demo.text(".status")).toBe("optimal");
    await demo.sees("will not survive a reload");
    await demo.write("Model text", OWN_MODEL);
    await demo.sees("The browser refused to store it (Access is denied)");
    await demo.press("Copy link");
    expect(await demo.page.getByLabel("Text to copy").inputValue()).toContain("#v1=");
  });
});
