import { expect, it } from "vitest";
import { describeInBrowser } from "./page.js";

const rule = (body) =>
  `export default {\n name: "mine",\n startPrimal: (view) => ({\n chooseEntering() { ${body} },\n }),\n};`;

async function race(demo, code) {
  await demo.tab("Your rule");
  if (code) await demo.write("Rule code", code);
  await demo.press("Run the race");
  await demo.page.getByRole("button", { name: "Stop the race" }).waitFor({ state: "detached" });
}

describeInBrowser("the reader's rule", (open) => {
  it("races an edited rule, with paths overlaid and pivots by size", async () => {
    const demo = await open();
    await demo.example("Three edges");
    // The first candidate is Bland's choice.
    await race(demo, rule("return view.candidates()[0];"));
    const laps = await demo.table("Pivots on this model");
    expect(laps.slice(1, 4).map((row) => row.slice(0, 2))).toEqual([
      ["Your rule", "3"],
      ["Dantzig", "2"],
      ["Bland", "3"],
    ]);
    expect([await demo.count(".rival"), await demo.count(".chart .series")]).toEqual([4, 4]);
    const [sizes, own, dantzig] = await demo.table("Pivots by size");
    expect(dantzig.slice(1).map(Number)).toEqual(sizes.slice(1).map((size) => 2 ** Number(size) - 1));
    expect([sizes.at(-1), own.at(-1)]).toEqual(["10", "177"]);
    await demo.press("Step through my rule");
    await demo.settled();
    expect(await demo.text(".summary")).toContain("3 pivots");
  });

  it("races the other rules and methods, and says who ran by which method", async () => {
    const demo = await open();
    await demo.choose("Method", "Dual");
    await demo.tab("Your rule");
    for (const rival of ["Shadow vertex", "Criss-cross"])
      await demo.page.getByRole("checkbox", { name: rival }).check();
    await demo.choose("On this model, and then on", "Goldfarb cubes");
    await race(demo);
    const laps = (await demo.table("Pivots on this model")).slice(1);
    expect(laps.map((row) => `${row[0]}: ${row.at(-1)}`)).toEqual(
      ["Your rule", "Bland", "Dantzig", "Steepest edge", "Shadow vertex", "Criss-cross"].map(
        (name) => `${name}: optimal`,
      ),
    );
    await demo.sees("Your rule can run only the primal method");
  });

  it("says what is wrong with a rule, at its line", async () => {
    const demo = await open();
    for (const [body, message] of [
      ["return nothing;", /nothing is not defined/],
      ["return 1 +* 2;", /did not load/],
    ]) {
      await race(demo, rule(body));
      expect(await demo.text(".code .error")).toMatch(message);
      expect(await demo.text(".code .cm-line:has(.cm-lintRange-error)")).toContain(body);
    }
    await race(demo, rule("return 99;"));
    expect(await demo.text(".code .error")).toContain('"mine"');
    await race(demo, "export const rule = 1;");
    expect(await demo.text(".code .error")).toContain("default export");
  });

  it("never runs or shows what belongs to code from before an edit", async () => {
    const demo = await open();
    await demo.example("Three edges");
    await race(demo, rule("return nothing;"));
    await demo.press("Step through my rule");
    await demo.sees("error in your rule");
    await demo.tab("Your rule");
    await demo.write("Rule code", rule("for (;;);"));
    expect(await demo.count(".error, .cm-lintRange-error, .failed")).toBe(0);
    await demo.press("Solve again");
    await demo.press("Stop");
    await demo.write("Rule code", rule("return view.candidates()[0];"));
    await demo.press("Solve again");
    await demo.settled();
    // The first candidate is Bland's choice, where Dantzig's rule takes two.
    expect(await demo.text(".summary")).toContain("3 pivots");

    for (const [label, text] of [
      ["Model text", "max x + y st x + y <= 1"],
      ["Rule code", rule("return 0;")],
    ]) {
      await race(demo);
      expect(await demo.count(".standings .card")).toBe(2);
      await demo.write(label, text);
      expect(await demo.count(".standings")).toBe(0);
    }
    await demo.press("Restore the starter rule");
    expect(await demo.text(".code .cm-content")).toContain('name: "look-ahead"');
    await demo.press("Undo");
    expect(await demo.text(".code .cm-content")).toContain("return 0;");
  });

  it("draws equal lines apart, and says when a table goes on", async () => {
    const demo = await open({ viewport: { width: 360, height: 740 } });
    // This is Dantzig's rule, which is also among the rivals.
    await race(
      demo,
      rule("return view.candidates().reduce((a, b) => (view.gains.value[b] > view.gains.value[a] ? b : a));"),
    );
    const [, own, dantzig] = await demo.table("Pivots by size");
    expect(own.slice(1)).toEqual(dantzig.slice(1));
    const heights = (series) =>
      demo.page
        .locator(`.chart .${series} circle`)
        .evaluateAll((dots) => dots.map((dot) => dot.cy.baseVal.value));
    const [first, second] = [await heights("series-0"), await heights("series-1")];
    expect(first.map((y, k) => Math.abs(y - second[k]) > 3)).toEqual(own.slice(1).map(() => true));
    await demo.sees("Scroll for more →");
  });

  it("stops a rule that loops forever, in a race and in a solve", async () => {
    const demo = await open();
    await demo.tab("Your rule");
    await demo.write("Rule code", rule('console.log("looping"); for (;;);'));
    for (const [start, stop] of [
      ["Run the race", "Stop the race"],
      ["Step through my rule", "Stop"],
    ]) {
      const [message] = await Promise.all([demo.page.waitForEvent("console"), demo.press(start)]);
      expect(message.text()).toBe("looping");
      const closed = Promise.race(
        demo.page.workers().map((worker) => new Promise((ended) => worker.on("close", ended))),
      );
      await demo.press(stop);
      await demo.sees("Stopped at");
      await closed;
    }
    expect(await demo.text(".status")).toBe("stopped");
    await demo.choose("Rule", "Bland");
    expect(await demo.text(".status")).toBe("optimal");
  });
});
