import { corpus, hasCorpus } from "@pivotkit/testing";
import { describe, expect, it } from "vitest";
import { parse } from "../src/index.js";

describe.skipIf(!hasCorpus)("the corpus", () => {
  it.each([...corpus("netlib"), ...corpus("miplib"), ...corpus("infeasible")])(
    "reads $name, and sees no slip",
    (sample) => {
      const { matrix, warnings } = parse(sample.text());
      const { rows, columns, value } = matrix;
      expect(warnings.filter(({ message }) => /Did you mean|multiple of/.test(message))).toEqual([]);
      if (sample.rows === undefined) expect(value.length).toBeGreaterThan(0);
      else expect([rows, columns, value.length]).toEqual([sample.rows, sample.columns, sample.nonzeros]);
    },
  );
});
