import { corpus, hasCorpus } from "@pivotkit/testing";
import { describe, expect, it } from "vitest";
import { parse } from "../src/index.js";

describe.skipIf(!hasCorpus)("the corpus", () => {
  it.each([...corpus("netlib"), ...corpus("miplib"), ...corpus("infeasible")])("reads $name", (sample) => {
    const { rows, columns, value } = parse(sample.text()).matrix;
    if (sample.rows === undefined) expect(value.length).toBeGreaterThan(0);
    else expect([rows, columns, value.length]).toEqual([sample.rows, sample.columns, sample.nonzeros]);
  });
});
