// Plans a week of shifts at the least cost, and plans it again after a sick call with as few changes as possible.
//   npx tsx examples/builder/roster.ts
import { model, type Plan, sum } from "pivotkit/builder";

const days = ["Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun"] as const;
const shifts = ["early", "late", "night"] as const;
type Day = (typeof days)[number];
type Shift = (typeof shifts)[number];

interface Nurse {
  readonly id: string;
  readonly pay: number;
  readonly senior: boolean;
  readonly away: readonly Day[];
}

const nurses: readonly Nurse[] = [
  { id: "nurse1", pay: 200, senior: true, away: ["Sat", "Sun"] },
  { id: "nurse2", pay: 192, senior: true, away: ["Mon"] },
  { id: "nurse3", pay: 184, senior: true, away: [] },
  { id: "nurse4", pay: 160, senior: false, away: ["Wed", "Thu"] },
  { id: "nurse5", pay: 152, senior: false, away: ["Fri"] },
  { id: "nurse6", pay: 148, senior: false, away: [] },
  { id: "nurse7", pay: 140, senior: false, away: ["Tue", "Sun"] },
];
const seniors = nurses.filter((nurse) => nurse.senior);
const premium: Record<Shift, number> = { early: 1, late: 1.25, night: 1.5 };
const AGENCY_PAY = 450;

function needed(day: Day, shift: Shift): number {
  const isWeekend = day === "Sat" || day === "Sun";
  return shift === "early" && !isWeekend ? 2 : 1;
}

/** The week repeats, so Monday follows Sunday. */
const dayAfter = (day: Day): Day => days[(days.indexOf(day) + 1) % days.length];

const m = model("roster");
const works = m.binaries("works", { nurse: nurses, day: days, shift: shifts });
// An agency sends senior nurses for the shifts that the ward cannot fill.
const hired = m.variables("hired", { day: days, shift: shifts }, { integer: true });

m.constraints("cover", hired.keys, (k) => works.sum(k).plus(hired.at(k)).equals(needed(k.day, k.shift)));
m.constraints("senior", days, (day) =>
  sum(seniors, (nurse) => works.at({ nurse, day, shift: "early" }))
    .plus(hired.at({ day, shift: "early" }))
    .atLeast(1),
);
m.constraints("once", { nurse: nurses, day: days }, (k) =>
  works.sum(k).atMost(k.nurse.away.includes(k.day) ? 0 : 1),
);
m.constraints("week", nurses, (nurse) => works.sum({ nurse }).atMost(5));
m.constraints("rest", { nurse: nurses, day: days, shift: ["early", "late"] }, ({ nurse, day, shift }) =>
  works.at({ nurse, day, shift: "night" }).implies(works.at({ nurse, day: dayAfter(day), shift }).not()),
);

const cost = works.sum((k) => k.nurse.pay * premium[k.shift]).plus(hired.sum().times(AGENCY_PAY));
const mostNights = m.max(nurses.map((nurse) => works.sum({ nurse, shift: "night" })));

function show(title: string, plan: Plan): void {
  const line = (cells: readonly string[]): string =>
    cells
      .map((cell) => cell.padEnd(8))
      .join("")
      .trimEnd();
  console.log(
    `${title}: ${plan.status}, at a cost of ${plan.value(cost)}, with at most ${plan.value(mostNights)} night shift(s) each`,
  );
  console.log(line(["", ...days]));
  for (const nurse of nurses) {
    const week = days.map((day) => shifts.find((shift) => plan.value(works.at({ nurse, day, shift })) === 1));
    console.log(line([nurse.id, ...week.map((shift) => shift ?? "-")]));
  }
  console.log(line(["agency", ...days.map((day) => String(plan.value(hired.sum({ day })) || "-"))]));
}

// The agency is the last resort. After that nights are shared fairly, and the cost comes third.
const planned = m.minimize(hired.sum(), mostNights, cost).solve();
show("Planned", planned);

// The nurse who has Thursday night is off sick until the weekend. The days before have been worked as planned.
const agreed = planned.chosen(works);
const sick = agreed.filter(({ day, shift }) => day === "Thu" && shift === "night").map(({ nurse }) => nurse);
m.constraints("sick", { nurse: sick, day: ["Thu", "Fri"] }, (k) => works.sum(k).equals(0));
m.constraints("worked", agreed, (k) => works.at(k).equals(1), {
  where: ({ day }) => days.indexOf(day) < days.indexOf("Thu"),
  key: ({ nurse, day }) => [nurse, day],
});

const changes = sum(agreed, (k) => works.at(k).not());
const replanned = m.minimize(hired.sum(), changes, cost).solve({ hint: planned });
show(`\nAfter ${sick[0].id} called in sick`, replanned);
console.log(`${replanned.value(changes)} of the ${agreed.length} shifts changed hands.`);
