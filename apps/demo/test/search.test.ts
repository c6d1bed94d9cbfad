import { seededRandom } from "@pivotkit/testing";
import { openCertificateCheck, verify } from "pivotkit";
import { expect, it } from "vitest";
import { describeInBrowser } from "./page.js";

/** Cornuéjols and Dawande's market split. Points are easy to find, and no branch and bound proves one of this size. */
function marketSplit(rows, columns) {
  const random = seededRandom(1);
  const names = Array.from({ length: columns }, (_, j) => `x${j}`);
  const shares = Array.from({ length: rows }, (_, i) => {
    const sizes = names.map(() => Math.floor(100 * random()));
    const half = Math.floor(sizes.reduce((sum, size) => sum + size) / 2);
    return `share${i}: ${sizes.map((size, j) => `${size} ${names[j]}`).join(" + ")} + short${i} = ${half}`;
  });
  const shortfall = shares.map((_, i) => `short${i}`).join(" + ");
  return ["min", `missed: ${shortfall}`, "st", ...shares, "binary", names.join(" ")].join("\n");
}

describeInBrowser("an integer search", (open) => {
  it("charts its bound and best point, and keeps both when it is stopped", async () => {
    const text = marketSplit(8, 70);
    const demo = await open();
    await demo.visit({ text }, { wait: false });
    await demo.page.locator(".search", { hasText: /Best point: \d.*Bound: \d/ }).waitFor();
    await demo.press("Stop");
    await demo.settled();
    expect(await demo.text(".summary")).toMatch(/^stopped.*bound \S+ · gap 100%/);
    await demo.sees("steps of the relaxation");
    await demo.tab("Results");
    expect(await demo.count(".search .series path[d^=M]")).toBe(2);
    expect((await demo.table("Variables"))[0]).toEqual(["Name", "Value"]);

    const result = JSON.parse((await demo.download("Download JSON")).text);
    expect(result).toMatchObject({ status: "cancelled", bound: expect.closeTo(0), gap: expect.closeTo(1) });
    expect(verify(text, result)).toMatchObject({ valid: true, violations: [] });
    expect(verify(text, { ...result, objective: result.objective - 1 }).valid).toBe(false);
    expect(await demo.text(".objective")).toBe(`missed = ${result.objective}`);
    const csv = (await demo.download("Download CSV")).text;
    expect(csv).toContain(`objective,"cancelled",${result.objective},`);
    expect(csv).toContain(`bound,"cancelled",${result.bound},`);
    expect(csv).toContain(`variable,"x69",${result.values.x69},`);

    await demo.visit({ text: marketSplit(2, 12) });
    const best = (await demo.text(".objective")).replace("missed = ", "");
    expect(await demo.texts(".search .key")).toEqual([`Best point: ${best}`, `Bound: ${best}`]);
  });

  it("proves its verdict on request, and gives the certificate", async () => {
    // The relaxation reaches 21 at (3, 1.5), and the best whole point is (4, 0).
    const text = "max 5 x + 4 y st 6 x + 4 y <= 24 r: x + 2 y <= 6 general x y";
    const demo = await open();
    await demo.visit({ text });
    await demo.tab("Results");
    expect(await demo.text(".proof")).toMatch(/^Only the point is verified.*not proved optimal/s);
    expect(await demo.text(".summary")).not.toContain("verified");
    await demo.press("Prove it");
    await demo.sees("The certificate proves that the optimum is 20");
    expect(await demo.text(".summary")).toContain("verified");
    const check = openCertificateCheck(text);
    check.write((await demo.download("Download certificate")).text);
    expect(check.end()).toMatchObject({ proves: "optimal", certified: { objective: "20" } });
  });
});
