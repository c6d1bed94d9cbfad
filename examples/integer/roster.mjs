// Plans a week of shifts at the least cost.
//   node examples/integer/roster.mjs
import { solve } from "pivotkit";

const days = ["Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun"];
const needed = { early: [2, 2, 2, 2, 2, 1, 1], late: [1, 1, 1, 2, 2, 2, 1], night: [1, 1, 1, 1, 1, 1, 1] };
const shifts = Object.keys(needed);
const premium = { early: 1, late: 1.25, night: 1.5 };
const staff = [
  { name: "nurse1", pay: 200, senior: true, away: ["Sat", "Sun"] },
  { name: "nurse2", pay: 192, senior: true, away: ["Mon"] },
  { name: "nurse3", pay: 184, senior: true, away: [] },
  { name: "nurse4", pay: 160, away: ["Wed", "Thu"] },
  { name: "nurse5", pay: 152, away: ["Fri"] },
  { name: "nurse6", pay: 148, away: [] },
  { name: "nurse7", pay: 140, away: ["Tue", "Sun"] },
];

const model = { sense: "min", objective: {}, constraints: {}, variables: {} };
const works = (person, day, shift) => `${person.name}_${day}_${shift}`;
function limit(name, variables, bounds) {
  model.constraints[name] = {
    terms: Object.fromEntries(variables.map((variable) => [variable, 1])),
    ...bounds,
  };
}

for (const person of staff) {
  const on = (day) => shifts.map((shift) => works(person, day, shift));
  for (const [d, day] of days.entries()) {
    for (const shift of shifts) {
      model.objective[works(person, day, shift)] = person.pay * premium[shift];
      model.variables[works(person, day, shift)] = { max: person.away.includes(day) ? 0 : 1, integer: true };
    }
    limit(`${person.name}_${day}_once`, on(day), { max: 1 });
    // After a night, only another night may follow. The week repeats.
    const nextDay = ["early", "late"].map((shift) => works(person, days[(d + 1) % 7], shift));
    limit(`${person.name}_${day}_rest`, [works(person, day, "night"), ...nextDay], { max: 1 });
  }
  const nights = days.map((day) => works(person, day, "night"));
  limit(`${person.name}_week`, days.flatMap(on), { min: 3, max: 5 });
  limit(`${person.name}_nights`, nights, { max: 2 });
}
for (const [d, day] of days.entries()) {
  const among = (people, shift) => people.map((person) => works(person, day, shift));
  const seniors = staff.filter((person) => person.senior);
  for (const shift of shifts) limit(`${day}_${shift}`, among(staff, shift), { equal: needed[shift][d] });
  limit(`${day}_senior`, among(seniors, "early"), { min: 1 });
}

const result = solve(model);
const line = (cells) => cells.map((cell) => cell.padEnd(8)).join("");
console.log(`${result.status}: the week costs ${result.objective}`);
console.log(line(["", ...days]).trimEnd());
for (const person of staff) {
  const week = days.map((day) => shifts.find((shift) => result.values[works(person, day, shift)]) ?? "-");
  console.log(line([person.name, ...week]).trimEnd());
}
