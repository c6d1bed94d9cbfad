// Compiled by `npm run lint`. Each line that is marked must fail to compile, and every other must compile.
import type { Fraction } from "pivotkit";
import { model } from "pivotkit/builder";

const m = model();
const works = m.binaries("works", { nurse: ["ann", "bob"], day: [1, 2] });
const lanes = [{ from: "A", to: "B", cap: 5 }];
const ship = m.variables("ship", lanes, { key: (lane) => [lane.from, lane.to], max: (lane) => lane.cap });
const cover = m.constraints("cover", { day: [1, 2] }, (k) => works.sum(k).atLeast(1));

works.at({ nurse: "ann", day: 1 }).implies(ship.sum({ from: "A" }).atMost(1));
// @ts-expect-error No such nurse.
works.at({ nurse: "anne", day: 1 });
// @ts-expect-error The day is missing.
works.at({ nurse: "ann" });
// @ts-expect-error No such axis.
works.sum({ shift: "night" });
// @ts-expect-error No such field.
ship.sum((lane) => lane.cost);
// @ts-expect-error Only a binary variable implies.
ship.at(lanes[0]).implies(works.sum().atMost(1));
// @ts-expect-error A product of expressions is not linear.
works.sum().times(ship.sum());
// @ts-expect-error An expression is not a constraint.
m.constraint("c", works.sum());

const plan = m.solve({ conflict: true, relaxation: { weights: [[cover, 2]] } });
export const rows: { from: string; value: number }[] = plan.rows(ship);
export const clashing: { day: 1 | 2 }[] | undefined = plan.conflict?.of(cover);
export const exact: Fraction = m.solve({ exact: true, hint: plan }).value(ship.sum());
// @ts-expect-error Only binary variables are chosen.
plan.chosen(ship);
// @ts-expect-error Only constraints have duals.
plan.duals(ship);
