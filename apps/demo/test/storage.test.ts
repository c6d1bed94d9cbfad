import { readFileSync } from "node:fs";
import { repositoryRoot } from "@pivotkit/testing";
import { expect, it } from "vitest";
import { describeInBrowser, eventually, linkTo } from "./page.js";

/** What the first release's demo wrote, when two examples were overwritten and a file was opened. */
const RELEASED = JSON.parse(
  readFileSync(new URL("./fixtures/storage-21e844a.json", import.meta.url), "utf8"),
);
const RELEASED_LINK = readFileSync(
  `${repositoryRoot}/tooling/testing/fixtures/released/21e844a/demo-link.txt`,
  "utf8",
);

const model = (limit) => `max mine: x st cap: x <= ${limit}`;
const ownModels = (demo) => demo.texts('optgroup[label="Your models"] option');
const storedTexts = async (demo) =>
  Object.entries(await demo.database())
    .flatMap(([key, value]) => (key.startsWith("text:") ? [value] : []))
    .sort();

async function writeAndStore(demo, text) {
  await demo.write("Model text", text);
  await eventually(() => storedTexts(demo)).toContain(text);
}

async function rename(demo, name) {
  await demo.press("Rename");
  await demo.page.getByLabel("Name", { exact: true }).fill(name);
  await demo.page.keyboard.press("Enter");
  await eventually(async () => (await ownModels(demo)).join()).toContain(name);
}

async function remove(demo) {
  await demo.press("Delete");
  await demo.press("Delete for good");
}

describeInBrowser("the reader's models", (open) => {
  it("opens what the first release stored, and its link, and edits them in place", async () => {
    const demo = await open();
    await demo.database({ put: RELEASED.entries });
    await demo.reload();
    const seen = [];
    for (const name of await ownModels(demo)) {
      await demo.pick(name);
      seen.push([await demo.text(".objective"), await demo.page.getByLabel("Method").inputValue()]);
    }
    expect(seen).toEqual([
      ["third = 8", "primal"],
      ["second = 15", "primal"],
      ["first = 42", "dual"],
    ]);
    await demo.pick("third.lp");
    await demo.tab("Your rule");
    expect(await demo.text(".code .cm-content")).toContain('name: "last"');
    expect(await demo.database()).toEqual(RELEASED.entries);

    await writeAndStore(demo, model(1));
    expect(await storedTexts(demo)).toHaveLength(3);
    await demo.page.goto(demo.page.url() + RELEASED_LINK.trim());
    await demo.sees("Stored once you edit it");
    await demo.settled();
    expect(await demo.text(".objective")).toBe("objective = 13/2");
  });

  it("stores nothing for a link or an example, and never drops a model to make room", async () => {
    const demo = await open();
    const [record] = Object.values(RELEASED.entries);
    const many = Array.from({ length: 25 }, (_, k) => [
      [`draft:${k}`, { ...record, id: `${k}`, name: `Mine ${k}` }],
      [`text:${k}`, model(k)],
    ]);
    await demo.database({ put: Object.fromEntries(many.flat()) });
    await writeAndStore(demo, model(99));
    const before = await demo.database();
    expect(await storedTexts(demo)).toHaveLength(26);
    for (let tabs = 0; tabs < 2; tabs++) {
      const other = await open({ beside: demo, hash: linkTo({ name: "Lecture 3", text: model(1000) }) });
      await other.choose("Method", "Dual");
      await other.reload();
      expect([await other.text(".objective"), await other.page.getByLabel("Method").inputValue()]).toEqual([
        "mine = 1000",
        "dual",
      ]);
      await other.example("Heptagon");
      await other.show("Revised");
      await other.page.close();
    }
    expect(await demo.database()).toEqual(before);
  });

  it("makes, names, downloads and deletes models", async () => {
    const demo = await open();
    await writeAndStore(demo, model(1));
    await demo.example("Workshop");
    await writeAndStore(demo, model(2));
    await demo.press("New");
    await eventually(() => ownModels(demo)).toEqual(["Untitled", "Workshop, edited (2)", "Workshop, edited"]);
    await writeAndStore(demo, model(3));
    await rename(demo, "Größe <b>3</b>");
    await demo.reload();
    expect(await demo.text(".model h2")).toBe("Größe <b>3</b>");
    expect(await demo.download("Download the model")).toEqual({ name: "größe-b-3-b.lp", text: model(3) });
    await demo.press("Delete");
    await demo.press("Cancel");
    expect(await storedTexts(demo)).toHaveLength(3);
    await remove(demo);
    await demo.sees('Deleted "Größe');
    expect([await storedTexts(demo), await demo.text(".cm-content")]).toEqual([
      [model(1), model(2)],
      model(2),
    ]);
  });

  it("keeps both versions when two tabs edit one model", async () => {
    const one = await open();
    await writeAndStore(one, model(1));
    await rename(one, "Plan");
    const two = await open({ beside: one });
    await writeAndStore(one, model(2));
    // A change of view is no edit. It neither makes a version nor writes the old text back.
    await two.show("Revised");
    await eventually(async () => JSON.stringify(await two.database())).toContain('"view":"revised"');
    expect(await storedTexts(two)).toEqual([model(2)]);
    await writeAndStore(two, model(3));
    await two.sees('Both versions are kept, and this one is now "Plan (2)"');
    await writeAndStore(one, model(4));
    await writeAndStore(two, model(5));
    expect(await storedTexts(one)).toEqual([model(4), model(5)]);
    await eventually(() => ownModels(one)).toEqual(["Plan (2)", "Plan"]);
    for (const [demo, limit] of [
      [one, 4],
      [two, 5],
    ]) {
      await demo.reload();
      expect(await demo.text(".cm-content")).toBe(model(limit));
    }
  });

  it("goes back to another tab's newer work, and does not delete what it has not shown", async () => {
    const one = await open();
    await writeAndStore(one, model(1));
    const two = await open({ beside: one });
    await one.example("Heptagon");
    await writeAndStore(two, model(2));
    await one.press("Go back to it");
    await one.sees("mine = 2");
    await writeAndStore(two, model(3));
    await remove(one);
    await one.sees("was changed in another tab, so it was not deleted");
    expect([await storedTexts(one), await one.text(".cm-content")]).toEqual([[model(3)], model(3)]);
    await remove(one);
    await two.sees("deleted in another tab");
    expect(await two.database()).toEqual({});
    await writeAndStore(two, model(4));
  });

  it("stores a model whole again if the browser evicts it while it is open", async () => {
    const demo = await open();
    await writeAndStore(demo, model(7));
    for (const [evicted, view] of [
      ["", "Revised"],
      ["text:", "Dictionary"],
    ]) {
      await demo.database({
        remove: Object.keys(await demo.database()).filter((key) => key.startsWith(evicted)),
      });
      await demo.show(view);
      await eventually(() => storedTexts(demo)).toEqual([model(7)]);
    }
    await demo.reload();
    expect(await demo.text(".objective")).toBe("mine = 7");
  });

  it("says when storage is full, and holds the work until there is room", async () => {
    const demo = await open();
    await writeAndStore(demo, model(1));
    const stored = await demo.database();
    await demo.page.evaluate(() => {
      const { put } = IDBObjectStore.prototype;
      globalThis.isFull = true;
      IDBObjectStore.prototype.put = function (value, key) {
        // The text is written first, so this also shows that half a write is taken back.
        if (globalThis.isFull && key.startsWith("draft:")) throw new DOMException("", "QuotaExceededError");
        return put.call(this, value, key);
      };
    });
    await demo.write("Model text", model(2));
    await demo.sees("storage is full");
    expect([await demo.text(".standing"), await demo.database()]).toEqual(["Not stored", stored]);
    expect(
      await demo.page.evaluate(() => dispatchEvent(new Event("beforeunload", { cancelable: true }))),
    ).toBe(false);
    await demo.example("Heptagon");
    await demo.page.evaluate("isFull = false");
    await demo.press("Go back to it");
    await demo.sees("Stored in this browser");
    expect([await storedTexts(demo), await demo.count(".notice.error")]).toEqual([[model(2)], 0]);
  });
});
