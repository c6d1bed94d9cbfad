import type { Settings } from "./settings.js";

export interface Example {
  readonly name: string;
  readonly text: string;
  readonly settings?: Partial<Settings>;
}

/** LP text from a comment and the lines of each section. */
function lp(comment: string, sections: Record<string, string[]>): string {
  const remarks = comment.split("\n").map((line: string): string => `\\ ${line}`);
  const body = Object.entries(sections).flatMap(([title, lines]: [string, string[]]): string[] => [
    title,
    ...lines.map((line: string): string => `  ${line}`),
  ]);
  return `${[...remarks, ...body].join("\n")}\n`;
}

/** The library could generate and write this, but its writers would then be part of the first screen. */
function kleeMinty(size: number): Record<string, string[]> {
  const upTo = (last: number): number[] =>
    Array.from({ length: last }, (_: unknown, k: number): number => k + 1);
  const sum = (last: number, power: number): string =>
    [...upTo(last - 1).map((j: number): string => `${2 ** (power - j)} x${j}`), `x${last}`].join(" + ");
  return {
    maximize: [`gain: ${sum(size, size)}`],
    "subject to": upTo(size).map((i: number): string => `r${i}: ${sum(i, i + 1)} <= ${5 ** i}`),
  };
}

const IN_THE_PLANE: Example[] = [
  {
    name: "Workshop",
    text: lp("Change a number, and watch\nthe picture follow.", {
      maximize: ["profit: 3 stools + 4 desks"],
      "subject to": [
        "wood:    stools + 3 desks <= 18",
        "time:    stools +   desks <= 8",
        "paint: 3 stools +   desks <= 18",
        "glass:              desks <= 5.5",
      ],
    }),
  },
  {
    name: "Two products",
    text: lp("Two pivots reach the optimum.", {
      maximize: ["profit: 3 x1 + 2 x2"],
      "subject to": ["r1: 2 x1 +   x2 <= 4", "r2: 2 x1 + 3 x2 <= 6"],
    }),
  },
  {
    name: "Three edges",
    text: lp("Dantzig's rule and Bland's go\nround on opposite sides.", {
      minimize: ["cost: -2 x1 - 5 x2"],
      "subject to": ["r1: 2 x1 -   x2 <= 4", "r2:   x1 + 2 x2 <= 9", "r3:  -x1 +   x2 <= 3"],
    }),
  },
  {
    name: "Heptagon",
    text: lp("The origin is not feasible, so\nPhase I has to find a vertex.", {
      maximize: ["gain: x1 + x2"],
      "subject to": [
        "r1:  -4 x1 + 2.5 x2 <= -0.25",
        "r2:  -3 x1 -   6 x2 <= -43.5",
        "r3: 1.5 x1 - 4.5 x2 <= 3",
        "r4: 1.7 x1 - 1.7 x2 <= 16.67",
        "r5: 4.8 x1 + 1.2 x2 <= 82.33",
        "r6:   2 x1 + 3.5 x2 <= 65.75",
        "r7:  -3 x1 +   5 x2 <= 29.5",
      ],
      bounds: ["x1 free", "x2 free"],
    }),
  },
  {
    name: "Diet, by the dual method",
    text: lp("The dual method comes from outside,\nand stops when it is feasible.", {
      minimize: ["cost: 2 oats + 3 milk"],
      "subject to": [
        "energy:    oats +   milk >= 4",
        "protein:   oats + 3 milk >= 6",
        "iron:    4 oats +   milk >= 7",
      ],
    }),
    settings: { method: "dual" },
  },
  {
    name: "Infeasible",
    text: lp("Three of these cannot hold together.", {
      maximize: ["gain: x + y"],
      "subject to": [
        "demand: x +   y >= 6",
        "steel:  x + 3 y <= 9",
        "power: 3 x +  y <= 9",
        "space:  y <= 5",
      ],
    }),
  },
  {
    name: "Unbounded",
    text: lp("The gain grows without end\nalong a ray.", {
      maximize: ["gain: 2 x + y"],
      "subject to": ["left:  -x +   y <= 2", "right:  x - 2 y <= 2", "floor:  x +   y >= 1"],
    }),
  },
  {
    name: "Knapsack",
    text: lp("The best whole point is not the\nrelaxation's optimum, rounded.", {
      maximize: ["worth: 5 tents + 8 stoves"],
      "subject to": ["weight: 5 tents + 9 stoves <= 45", "slots:    tents +   stoves <= 6"],
      general: ["tents stoves"],
    }),
  },
];

const IN_SPACE: Example[] = [
  {
    name: "Klee–Minty cube",
    text: lp("Dantzig's rule visits all 8 vertices.", {
      maximize: ["gain: 4 x1 + 2 x2 + x3"],
      "subject to": ["r1:   x1 <= 5", "r2: 4 x1 +   x2 <= 25", "r3: 8 x1 + 4 x2 + x3 <= 125"],
    }),
    settings: { rule: "dantzig" },
  },
  {
    name: "Degenerate step",
    text: lp("One pivot changes the basis\nand not the point.", {
      minimize: ["cost: -10 x1 - 12 x2 - 12 x3"],
      "subject to": [
        "r1:   x1 + 2 x2 + 2 x3 <= 20",
        "r2: 2 x1 +   x2 + 2 x3 <= 20",
        "r3: 2 x1 + 2 x2 +   x3 <= 20",
      ],
    }),
    settings: { rule: "bland" },
  },
  {
    name: "Mixed rows",
    text: lp("One constraint of each kind.", {
      maximize: ["profit: x1 - 3 x2 + 5 x3"],
      "subject to": [
        "r1:  x1 +   x2 +   x3 <= 30",
        "r2:       - x2 + 2 x3  = 20",
        "r3: -x1 + 2 x2 +   x3 >= 40",
      ],
    }),
  },
  {
    name: "One vertex, two bases",
    text: lp("The only feasible point is (0, 1, 0).", {
      minimize: ["cost: x1 + 2 x2 + 3 x3"],
      "subject to": ["r1:  x1 + x2 + x3 = 1", "r2: -x1 + x2 - x3 = 1"],
    }),
  },
  {
    name: "No vertex",
    text: lp("The region holds a line, so there\nis an optimum but no vertex.", {
      maximize: ["gain: 2 x1 + 2 x2 + x3"],
      "subject to": ["r1: x1 + x2 <= 4", "r2: x1 + x2 + x3 <= 6", "r3: -x3 <= 1"],
      bounds: ["x1 free", "x2 free", "x3 free"],
    }),
  },
];

const BEYOND: Example[] = [
  {
    name: "Cycling (Beale)",
    text: lp("Dantzig's rule is back at its start\nafter 6 pivots. Choose a cure below.", {
      minimize: ["cost: -0.75 x1 + 150 x2 - 0.02 x3 + 6 x4"],
      "subject to": [
        "r1: 0.25 x1 - 60 x2 - 0.04 x3 + 9 x4 <= 0",
        "r2: 0.5 x1 - 90 x2 - 0.02 x3 + 3 x4 <= 0",
        "r3: x3 <= 1",
      ],
    }),
    settings: { rule: "dantzig", antiCycling: "none" },
  },
  {
    name: "Equalities",
    text: lp("Every row needs an artificial.", {
      minimize: ["cost: x1 + x2 + x3 + x4 + x5"],
      "subject to": [
        "r1: 3 x1 + 2 x2 + x3 = 1",
        "r2: 5 x1 +   x2 + x3 + x4 = 3",
        "r3: 2 x1 + 5 x2 + x3 + x5 = 4",
      ],
    }),
  },
  {
    name: "Klee–Minty in 10 dimensions",
    text: lp("Dantzig's rule takes 1,023 pivots.", kleeMinty(10)),
    settings: { rule: "dantzig" },
  },
  {
    name: "Take it or leave it",
    text: lp("A 0/1 knapsack. Open the Tree\nto solve it by hand.", {
      maximize: ["worth: 8 map + 11 rope", "     + 6 lamp + 4 mug"],
      "subject to": ["weight: 5 map + 7 rope", "      + 4 lamp + 3 mug <= 14"],
      binary: ["map rope lamp mug"],
    }),
  },
];

export const GALLERY: Readonly<Record<string, readonly Example[]>> = {
  "Two variables": IN_THE_PLANE,
  "Three variables": IN_SPACE,
  "More variables": BEYOND,
};

export const EXAMPLES: readonly Example[] = Object.values(GALLERY).flat();

export const NEW_MODEL: Example = {
  name: "Untitled",
  text: lp("Write your own model here.", {
    maximize: ["gain: 2 x + y"],
    "subject to": ["limit: x + y <= 1"],
  }),
};

export const STARTER_RULE = `// Which variable enters? This rule looks ahead: it
// weighs each rate of gain by how far the step can go.
export default {
  name: "look-ahead",
  startPrimal(view) {
    const score = (j) =>
      view.gains.value[j] * Math.sqrt(view.stepLength(j));
    const better = (best, j) => (score(j) > score(best) ? j : best);
    return { chooseEntering: () => view.candidates().reduce(better) };
  },
};
`;
