// Reads the command line's interface from its help, as a user sees it, and finds what a later one has lost.
import { execFileSync } from "node:child_process";

/** The entries of a help page, each on one line. An entry is indented by two spaces, and goes on further in. */
function helpEntries(binary, command) {
  const help = execFileSync(process.execPath, [binary, ...command, "--help"], { encoding: "utf8" });
  return help.replace(/\n {3,}/g, " ");
}

function flagsOf(help) {
  const entries = [...help.matchAll(/^ {2}((?:-[\w-]+,? )+)([<[])?(.*)/gm)];
  return Object.fromEntries(
    entries.flatMap(([, names, bracket, rest]) => {
      const value = { "<": "required", "[": "optional" }[bracket] ?? "none";
      const choices = /\(choices: ((?:"[^"]*",? ?)+)/.exec(rest)?.[1].match(/[^", ]+/g);
      return names.match(/[\w-]+/g).map((name) => [name, { value, choices }]);
    }),
  );
}

/** Each command, with its arguments as a string such as "<<[", and its flags. */
export function readCommands(binary) {
  const listed = /^Commands:\n((?: .*\n)+)/m.exec(helpEntries(binary, []))[1];
  const names = listed.match(/(?<=^ {2})[\w-]+/gm).filter((name) => name !== "help");
  return Object.fromEntries(
    ["", ...names].map((name) => {
      const help = helpEntries(binary, name ? [name] : []);
      const usage = help.split("\n")[0].replace("[options]", "");
      return [`pivotkit ${name}`.trim(), { operands: usage.replace(/[^<[]/g, ""), flags: flagsOf(help) }];
    }),
  );
}

function flagBreaks(old, now) {
  if (!now) return ["is gone"];
  if (now.value !== old.value) return [`had its value ${old.value}, and has it ${now.value}`];
  if (!now.choices) return [];
  if (!old.choices) return ["is now limited to some choices"];
  return old.choices.filter((choice) => !now.choices.includes(choice)).map((choice) => `has lost ${choice}`);
}

export function commandBreaks(released, current) {
  return Object.entries(released).flatMap(([name, old]) => {
    const now = current[name];
    if (!now) return [`${name} is gone`];
    const required = ({ operands }) => operands.replaceAll("[", "").length;
    const fits = now.operands.length >= old.operands.length && required(now) <= required(old);
    return [
      ...(fits ? [] : [`${name} takes other arguments`]),
      ...Object.entries(old.flags).flatMap(([flag, before]) =>
        flagBreaks(before, now.flags[flag]).map((what) => `${name} ${flag} ${what}`),
      ),
    ];
  });
}
