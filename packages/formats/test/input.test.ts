import { InputError, toInstance } from "@pivotkit/model";
import { fixtures } from "@pivotkit/testing";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { decodeText, MAX_TEXT_BYTES, ParseError, parse, write } from "../src/index.js";
import { read, refusal } from "./support.js";

const FORMATS = ["lp", "mps", "json"];
const originals = [...fixtures("cases"), ...fixtures("textbook")].map((sample) => sample.text());
const LP_SOLVE_SAMPLES = [
  "/* A plan */\nmax: 3x + 2y - 4;\n\nwood: 2 x + y <= 4; // planks\nwood: >= 1;\n-5 <= x - 2 z <= 5;\nx >= -1e30;\nint y;\nfree z;\n",
  "min: x + 2 y;\nneed: x + y >= 2 z + 1;\n-2 x <= 5;\n1 <= y <= 3;\nbin z;\n",
  "max: x + y + z;\nx + y + z <= 9;\n2 <= x <= 4;\nsec x;\nsos2\ns: x:1, y:2, z:3;\n",
];
const LOGICAL =
  "Maximize\n x + y + z\nSubject To\n r: b = 1 -> x + y <= 4\nBounds\n 2 <= z <= 5\nBinary\n b\nSemis\n z\nSOS\n s: S2:: x:1 y:2 z:3\nEnd\n";
const samples = [
  ...LP_SOLVE_SAMPLES,
  ...[...originals, LOGICAL].flatMap((text) => [
    text,
    ...FORMATS.map((format) => write(parse(text), format).text),
  ]),
];

const ENCODINGS = {
  "UTF-8": (text) => Buffer.from(text),
  "UTF-8 with a mark": (text) => Buffer.from(`\ufeff${text}`),
  "UTF-16LE": (text) => Buffer.from(text, "utf16le"),
  "UTF-16LE with a mark": (text) => Buffer.from(`\ufeff${text}`, "utf16le"),
  "UTF-16BE": (text) => Buffer.from(text, "utf16le").swap16(),
  "UTF-16BE with a mark": (text) => Buffer.from(`\ufeff${text}`, "utf16le").swap16(),
  "Latin-1": (text) => Buffer.from(text, "latin1"),
};

const LAYOUTS = {
  CRLF: (text) => text.replaceAll("\n", "\r\n"),
  CR: (text) => text.replaceAll("\n", "\r"),
  "a byte-order mark": (text) => `\ufeff${text}`,
  tabs: (text) => text.replace(/^ +| {2,}/gm, "\t"),
  "blank lines and trailing spaces": (text) => `\n${text.replaceAll("\n", "  \n\n")}`,
  "no final newline": (text) => text.trimEnd(),
};

describe("the samples, saved another way", () => {
  it.each(Object.keys(LAYOUTS))("with %s", (layout) => {
    for (const text of samples) expect(read(LAYOUTS[layout](text))).toEqual(read(text));
  });

  it.each(Object.keys(ENCODINGS))("in %s", (encoding) => {
    for (const text of [...originals, "max größe + café"])
      expect(decodeText(ENCODINGS[encoding](text))).toBe(text);
  });

  it.each(["toUpperCase", "toLowerCase"])("through %s", (change) => {
    for (const text of samples.filter((sample) => !sample.startsWith("{"))) {
      expect(JSON.stringify(read(text[change]())).toLowerCase()).toBe(
        JSON.stringify(read(text)).toLowerCase(),
      );
    }
  });

  it.each(["\n", "\r\n", "\r"])("has the same line numbers with %j", (end) => {
    expect(refusal(["max x", "", "st", " x ? 1"].join(end))).toMatchObject({ line: 4, column: 4 });
    expect(parse(["max x", "", "bounds", " x <= -1"].join(end)).warnings[0].line).toBe(4);
    expect(
      parse(["ROWS", "", " N a", " N b", "COLUMNS", " x a 1", "ENDATA"].join(end)).warnings[0].line,
    ).toBe(4);
  });
});

describe("what is not a model", () => {
  it.each([
    "",
    " \n",
    "\\ comment",
    "* comment",
    "Maximize\nEnd",
    "NAME\nROWS\n N c\nCOLUMNS\nENDATA",
    '{"sense":"min","objective":{}}',
  ])("%j", (text) => {
    expect(refusal(text).message).toContain("holds no model");
  });

  it("says where, what is there and what was expected", () => {
    expect(refusal("max x\nst x <= <").message).toBe(
      'line 2, column 9: expected a right-hand side, found "<".',
    );
  });

  it("follows the format that it is given", () => {
    expect(refusal("max x", { format: "mps" }).expected).toContain("ROWS");
    expect(() => parse("max x", { format: "csv" })).toThrow('not "csv"');
  });

  it("recognises text that was not decoded", () => {
    expect(refusal(Buffer.from("max x", "utf16le").toString()).message).toContain("UTF-16");
    expect(() => parse(Buffer.from("max x"))).toThrow("decodeText");
  });
});

describe("limits", () => {
  const withCost = (cost) => [
    `min ${cost} x`,
    `ROWS\n N c\nCOLUMNS\n x c ${cost}\nENDATA`,
    `{"sense":"min","objective":{"x":${cost}}}`,
  ];

  it("refuses more than 256 MB", () => {
    expect(() => parse(" ".repeat(MAX_TEXT_BYTES + 1))).toThrow("256 MB");
    expect(() => decodeText(new Uint8Array(MAX_TEXT_BYTES + 1))).toThrow("256 MB");
  });

  it("reads 10,000 digits and no more", () => {
    for (const text of withCost("7".repeat(10_000))) expect(read(text).cost.x).toBe("7".repeat(10_000));
    for (const text of withCost("7".repeat(10_001))) expect(refusal(text).message).toContain("10,000 digits");
  });

  it("reads exponents within ±1,000 and no others", () => {
    for (const text of withCost("1e-1000")) expect(read(text).cost.x).toBe(`0.${"0".repeat(999)}1`);
    for (const text of ["1e1001", "1e-999999999999"].flatMap(withCost))
      expect(refusal(text).message).toContain("±1,000");
  });

  it("refuses a number that does not fit a double only in double mode", () => {
    for (const text of withCost("1e400")) {
      const model = parse(text);
      expect(() => toInstance(model)).toThrow('The cost of "x" is too large');
    }
  });

  const long = (piece) => piece.repeat(5_000_000);

  it("reads a very long comment or run of spaces", () => {
    for (const text of [
      `min${long(" ")}x \\${long("\\")}`,
      `/*${long("*")}*/ min: x; //${long("/")}`,
      `*${long(" *")}\nROWS\n N c\nCOLUMNS\n x c 1\nENDATA`,
    ])
      expect(parse(text).variableNames).toEqual(["x"]);
  }, 60_000);

  it("reads names of 10,000 characters and no more", () => {
    const withName = (name) => [
      `min ${name}`,
      `min x st ${name}: x >= 1`,
      `/**/ min: ${name};`,
      `ROWS\n N c\nCOLUMNS\n ${name} c 1\nENDATA`,
      `ROWS\n L ${name}\nCOLUMNS\n x ${name} 1\nENDATA`,
      `{"sense":"min","objective":{"${name}":1}}`,
      `{"sense":"min","objective":[1],"matrix":[],"variableNames":["${name}"]}`,
    ];
    for (const text of withName("é".repeat(10_000))) expect(parse(text).variableNames.length).toBe(1);
    for (const text of [
      ...withName("é".repeat(10_001)),
      `min f(${long("a,")}b)`,
      `{"sense":"min","objective":{"${long('\\"\\\\')}":1}}`,
    ])
      expect(refusal(text).message).toContain("10,000 characters");
  }, 60_000);

  it("starts afresh after an error", () => {
    const expected = samples.map((text) => read(text));
    const afterErrors = samples.map((text) => {
      refusal("ROWS\n N c\nCOLUMNS\n m 'MARKER' 'INTORG'\n x c 1\nBOUNDS\n UP a x 1\n UP b x 2\n?");
      refusal("max x bounds x >= 1 x <=");
      return read(text);
    });
    expect(afterErrors).toEqual(expected);
  });

  it("stops a sum of fractions that grows without end", () => {
    const terms = Array.from({ length: 6000 }, (_, k) => `1/${1e12 + k} x`);
    expect(refusal(`min ${terms.join(" + ")}`).message).toContain("20,000 digits");
  }, 60_000);
});

it.each([
  ["sample", samples],
  ["sample of lp_solve's", LP_SOLVE_SAMPLES],
])(
  "gives a sound model or a located error for any damaged %s",
  (_, texts) => {
    const pieces = [
      ..."+-*/:,;<>=()[]{}\"'\\\n\r\t $^.0e",
      "1e30",
      "-1e400",
      "inf",
      "-inf",
      "nan",
      "1/0",
      "free",
      "end",
      "st",
      "bounds",
      "\nRHS\n",
      "\nRANGES\n",
      " N ",
      "null",
      "/*",
      "*/",
      "//",
      "\nint ",
      "max:",
      "\ud800",
    ];
    const edit = fc.tuple(
      fc.nat(100_000),
      fc.nat(12),
      fc.oneof(fc.constantFrom("", ...pieces), fc.string({ maxLength: 3 })),
    );
    const isSound = ({ cost, matrix, offset, lower, upper, rowLower, rowUpper }) =>
      [...cost, ...matrix.value, offset].every(Number.isFinite) &&
      !matrix.value.includes(0) &&
      [...lower, ...rowLower].every((bound) => bound < Infinity) &&
      [...upper, ...rowUpper].every((bound) => bound > -Infinity);
    const holds = (sample, edits) => {
      let text = sample;
      for (const [place, removed, inserted] of edits) {
        const start = place % (text.length + 1);
        text = text.slice(0, start) + inserted + text.slice(start + removed);
      }
      try {
        const model = parse(text);
        return isSound(model) && new Set(model.constraintNames).size === model.matrix.rows;
      } catch (error) {
        if (!(error instanceof ParseError && error instanceof InputError)) throw error;
        const line = text.split(/\r\n|\r|\n/)[error.line - 1];
        return line.startsWith(error.found.replace(/…$/, "").split(/[\r\n]/)[0], error.column - 1);
      }
    };
    fc.assert(fc.property(fc.constantFrom(...texts), fc.array(edit, { minLength: 1, maxLength: 3 }), holds), {
      seed: 7,
      numRuns: 10_000,
    });
  },
  60_000,
);
