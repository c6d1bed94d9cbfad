import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { corpus, fixtures, hasCorpus } from "@pivotkit/testing";
import { expect, it } from "vitest";
import { describeInBrowser } from "./page.js";

const TWO_PRODUCTS = fixtures("textbook")
  .find(({ name }) => name === "two-products")
  .text();
const MPS = "NAME T\nROWS\n N cost\n G need\nCOLUMNS\n x cost 2 need 1\nRHS\n rhs need 7\nENDATA\n";

describeInBrowser("models and results", (open) => {
  it("opens on a solved model and its picture, within 400 kB gzipped", async () => {
    const bodies = new Map();
    const demo = await open({
      prepare: (page) =>
        page.context().on("response", (response) => bodies.set(response.url(), response.body())),
    });
    expect(await demo.text(".status")).toBe("optimal");
    expect(await demo.page.locator(".plane .region").isVisible()).toBe(true);
    expect(await demo.text(".tok-keyword")).toBe("maximize");
    expect([...bodies.keys()]).toContain(demo.page.workers()[0].url());
    const sizes = (await Promise.all(bodies.values())).map((body) => gzipSync(body).length);
    expect(sizes.reduce((sum, size) => sum + size)).toBeLessThan(400_000);
  });

  it("marks an error at its line, and solves again once it is mended", async () => {
    const demo = await open();
    await demo.write("Model text", "max x\nst\n a: x <= 4\n b: x <= <\n");
    expect(await demo.text(".remarks .error")).toMatch(/^line 4, column 10: expected/);
    expect(await demo.text(".cm-line:has(.cm-lintRange-error)")).toBe("b: x <= <");
    await demo.write("Model text", "max x\nst\n a: x <= 4\n b: x <= 3\n");
    expect(await demo.text(".objective")).toMatch(/= 3$/);
    expect(await demo.count(".cm-lintRange-error")).toBe(0);
  });

  it("marks the model's warnings at their lines, and lists the solve's too", async () => {
    const demo = await open();
    await demo.write(
      "Model text",
      "max 3 chairs + 2 tables\nst\n a: 2 chairs + tables <= 4\n b: 2 chair + 3 tables <= 6",
    );
    expect(await demo.texts(".remarks .warning")).toEqual([
      expect.stringMatching(/^line 4: .*Did you mean "chairs"/),
    ]);
    expect(await demo.text(".cm-line:has(.cm-lintRange-warning)")).toContain("b: 2 chair");
    expect(await demo.text(".summary")).toContain("1 warning");
    await demo.write("Model text", "max x + y\nst\n a: 1e-9 x + 1e9 y <= 4\n b: x + y <= 6\ngeneral x");
    expect(await demo.text(".remarks .warning")).toMatch(/1e-9/);
  });

  it("opens MPS and gzip, and keeps the model when a file is damaged", async () => {
    const demo = await open();
    await demo.openFile("plain.mps", MPS);
    expect(await demo.text(".objective")).toBe("cost = 14");
    await demo.openFile("packed.lp.gz", gzipSync(TWO_PRODUCTS));
    expect(await demo.text(".objective")).toBe("profit = 13/2");
    await demo.openFile("cut.lp.gz", gzipSync(MPS).subarray(0, 30));
    expect(await demo.text(".notice.error")).toMatch(
      /cut.lp.gz could not be opened: it is damaged or cut short/,
    );
    await demo.openFile("huge.gz", gzipSync(Buffer.alloc(257 * 2 ** 20, " "), { level: 1 }));
    expect(await demo.text(".notice.error")).toMatch(/limit of 256 MB/);
    expect(await demo.text(".objective")).toBe("profit = 13/2");
  });

  it("shows values, prices, ranges and the verifier's verdict, and downloads them", async () => {
    const demo = await open();
    await demo.example("Two products");
    await demo.tab("Results");
    expect((await demo.table("Variables")).slice(1)).toEqual([
      ["x1", "3/2", "0", "4/3", "4"],
      ["x2", "1", "0", "3/2", "9/2"],
    ]);
    expect((await demo.table("Constraints")).slice(1)).toEqual([
      ["r1", "4", "5/4", "2", "6"],
      ["r2", "6", "1/4", "4", "12"],
    ]);
    expect(await demo.text(".proof h3")).toBe("Verified");
    expect(JSON.parse((await demo.download("Download JSON")).text)).toMatchObject({
      status: "optimal",
      objective: "13/2",
      duals: { r1: "5/4" },
    });
    const csv = (await demo.download("Download CSV")).text;
    expect(csv).toContain(
      "kind,name,value,reduced_cost,cost_from,cost_to,activity,price,bound_from,bound_to",
    );
    expect(csv).toContain('constraint,"r1",,,,,4,1.25,2,6');
  });

  it("shows the conflict of an infeasible model and the ray of an unbounded one", async () => {
    const demo = await open();
    await demo.tab("Results");
    await demo.example("Infeasible");
    expect(await demo.page.locator(".conflict li").allTextContents()).toEqual([
      "demand: x + y ≥ 6",
      "steel: x + 3 y ≤ 9",
      "power: 3 x + y ≤ 9",
    ]);
    await demo.write("Model text", "max x st tie: x - 2 y = 0");
    const [header, x, y] = await demo.table("Variables");
    const ray = [x, y].map((row) => row[header.indexOf("Ray")]);
    expect([
      ["2", "1"],
      ["1", "1/2"],
    ]).toContainEqual(ray);
    expect(await demo.text(".proof h3")).toBe("Verified");
  });

  it("keeps names as text, on the page and in CSV", async () => {
    const names = ["<b>x</b>", '=1+2,"y"'];
    const terms = Object.fromEntries(names.map((name, k) => [name, k + 1]));
    const model = {
      sense: "max",
      objective: terms,
      constraints: { ["__proto__"]: { terms, max: 4 }, "<i>c</i>": { terms: { [names[0]]: 1 }, max: 3 } },
    };
    const demo = await open();
    await demo.openFile("names.json", JSON.stringify(model));
    expect((await demo.table("Tableau"))[0]).toEqual(expect.arrayContaining([...names, "__proto__"]));
    expect(await demo.text(".plane")).toContain("<b>x</b>");
    expect(await demo.count("b, i")).toBe(0);
    await demo.tab("Results");
    expect((await demo.table("Variables")).map(([name]) => name)).toEqual(["Name", ...names]);
    expect(await demo.count("b, i")).toBe(0);
    expect((await demo.download("Download CSV")).text).toContain(`variable,"'=1+2,""y""",`);
  });

  it("solves all of a text that is too long to edit, and says what it leaves out", async () => {
    const columns = Array.from({ length: 30_000 }, (_, j) => ` x${j} cost ${j + 2} need 1${" ".repeat(120)}`);
    const demo = await open();
    await demo.openFile("wide.mps", MPS.replace(" x cost 2 need 1", columns.join("\n")));
    expect(await demo.text(".objective")).toBe("cost = 14");
    await demo.sees("too long to edit here");
    await demo.sees("steps are traced only on request");
    await demo.press("Trace the steps");
    await demo.sees("The tableau is limited to 4,000 cells");
    await demo.tab("Results");
    await demo.page.getByLabel("Find in Variables").fill("x29999");
    expect((await demo.table("Variables")).map(([name]) => name)).toEqual(["Name", "x29999"]);
  });

  it.skipIf(!hasCorpus)("solves a dropped 25fv47.mps.gz while the page goes on drawing", async () => {
    const { path, objective } = corpus("netlib").find(({ name }) => name === "25fv47");
    const demo = await open();
    const { page } = demo;
    const dataTransfer = await page.evaluateHandle(
      (base64) => {
        // A page that solved on its own thread could draw no frame while it reports progress.
        globalThis.reports = new Set();
        const watch = () => {
          globalThis.reports.add(document.querySelector(".activity .note")?.textContent);
          requestAnimationFrame(watch);
        };
        watch();
        const transfer = new DataTransfer();
        transfer.items.add(
          new File([Uint8Array.from(atob(base64), (letter) => letter.charCodeAt(0))], "25fv47.mps.gz"),
        );
        return transfer;
      },
      readFileSync(path, "base64"),
    );
    await page.dispatchEvent(".cm-content", "drop", { dataTransfer });
    await demo.sees("1,571 variables");
    await demo.settled();
    expect(await demo.text(".status")).toBe("optimal");
    expect(Number((await demo.text(".objective")).split("= ")[1])).toBeCloseTo(objective, 4);
    const reports = await page.evaluate(() => [...globalThis.reports]);
    expect(reports.filter((report) => /\d iterations/.test(report))).not.toEqual([]);
    expect(await demo.count(".chart")).toBe(2);
    await page.getByRole("slider").fill("500");
    await page.locator(".basis .pivot").first().click();
    await demo.sees("too large to pivot by hand");
    await demo.tab("Results");
    expect(await demo.text(".proof h3")).toBe("Verified");
    expect(await demo.count("*")).toBeLessThan(3000);
  });
});
