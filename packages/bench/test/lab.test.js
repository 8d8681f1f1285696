import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, expect, test } from "vitest";
import { Lab } from "../src/lab.ts";
import { secondsIn } from "../src/peers/echoes.ts";
import { countsOfPet } from "../src/peers/pet.ts";

const folder = mkdtempSync(join(tmpdir(), "patr-lab-"));
afterAll(() => rmSync(folder, { recursive: true }));

test("contenders that give different answers make no figure", async () => {
  const lab = new Lab({ runs: 1 });
  const saying = (name, word) => ({
    name,
    command: [process.execPath, "-p", `"${word}"`],
    answers: (output) => output,
  });
  expect(await lab.race([saying("one", "yes"), saying("two", "yes")])).toHaveLength(2);
  await expect(lab.race([saying("one", "yes"), saying("two", "no")])).rejects.toThrow("one and two gave different");
  lab.close();
});

test("a command lasts from its echo to the next, and only the last round counts", () => {
  const pieces = [
    "PC-PATR>clear\nPC-PATR>file a\n",
    "PC-PATR>clear\nPC-PATR>load g\n",
    "PC-PATR>load l\n",
    "PC-PA",
    "TR>file a\n.*",
    "PC-PATR>exit\n",
  ];
  const log = pieces.map((text, at) => ({ text, seconds: 2 ** at }));
  expect(["load", "file", "exit"].map((command) => secondsIn(log, command))).toEqual([8 - 2, 32 - 8, 0]);
});

test("each run begins with the next contender, and results stay with their own", async () => {
  const started = [];
  const lab = new Lab({ runs: 3, onProgress: (name) => started.push(name) });
  const timings = await lab.race([..."abc"].map((name) => ({ name, command: [process.execPath, "-p", `"${name}"`] })));
  expect(started.join("")).toBe("abcbcacab");
  expect(timings.map(({ outputs }) => outputs.join("").replace(/\s/g, ""))).toEqual(["aaa", "bbb", "ccc"]);
  lab.close();
});

/** It notes its name in a file at each turn. Its last turn ends with `ending`. */
function takingTurns(name, turns, file, ending = "console.log(1)") {
  const script = `let left = ${turns};
    require("readline").createInterface({ input: process.stdin }).on("line", () => {
      require("fs").appendFileSync(process.argv[1], "${name}");
      if (--left > 0) console.log();
      else ${ending};
    });`;
  return { name, command: [process.execPath, "-e", script, file] };
}

test("contenders take turns until each has had enough", async () => {
  const [lab, file] = [new Lab({ runs: 2 }), join(folder, "turns")];
  await lab.raceInTurns([takingTurns("a", 2, file), takingTurns("b", 4, file), takingTurns("c", 3, file)]);
  expect(readFileSync(file, "utf8")).toBe(["abc", "abc", "bc", "b", "bca", "bca", "bc", "b"].join(""));
  lab.close();
});

test("a contender that fails in its turn stops the race", async () => {
  const [lab, file] = [new Lab({ runs: 1 }), join(folder, "failing")];
  const race = lab.raceInTurns([takingTurns("a", 9, file), takingTurns("b", 2, file, "throw 'broken'")]);
  await expect(race).rejects.toThrow(/b failed:.*broken/s);
  lab.close();
});

test("PET's counts are read from its log", () => {
  const log = [
    "4390 types in 0.039 s\n(1) `he doesn't help' [0] --- 1 (0.00|0.00s)\n(2) `a' [0] --",
    "- 12 (0.00|0.00s)\n",
  ];
  expect(countsOfPet(log.map((text) => ({ text, seconds: 0 })))).toEqual([1, 12]);
});
