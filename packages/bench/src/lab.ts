// What every experiment works with: its inputs, its peers, and fresh processes to time.
import { spawnSync } from "node:child_process";
import { existsSync, mkdtempSync, rmSync, statSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { PatrError } from "@patr/text";
import { type Command, type Logged, type Run, TimedProcess } from "./process.ts";
import type { Section } from "./report.ts";
import type { Selection } from "./selection.ts";
import { type Spread, spreadOf } from "./statistics.ts";

export interface LabOptions extends Selection {
  /** How many times each contender runs. */
  readonly runs: number;
  /** A folder of other people's grammars, laid out as docs/benchmarks.md says. */
  readonly reference?: string;
  /** Folders to look in for peers, before the PATH. */
  readonly peers?: readonly string[];
  /** A grammar and sentences of the user's own. */
  readonly grammar?: string;
  readonly lexicons?: readonly string[];
  readonly corpus?: string;
  /** Called before each run of a race, and with `done` equal to `total` after the last. */
  readonly onProgress?: (label: string, done: number, total: number) => void;
}

/** What a file in `experiments` exports. */
export interface Experiment {
  run(lab: Lab): Promise<Section[]>;
  /** The part that is timed, in a fresh process: see `Lab.probe`. Its argument and its result are JSON. */
  probe?(task: never): unknown;
  /** The same for `Lab.raceInTurns`. It yields at the end of each turn. */
  turns?(task: never): AsyncGenerator<void, unknown>;
}

export interface Contender extends Command {
  /** The answers in its output. Contenders of one race that have this must all give the same. */
  readonly answers?: (output: string) => unknown;
  /** If not all in the race were asked the same: what this one was asked. */
  readonly question?: unknown;
}

export interface Timing {
  readonly name: string;
  /** Of the whole process, by the wall clock. */
  readonly seconds: Spread;
  /** Peak resident memory, if GNU time is there to tell. */
  readonly megabytes: number | undefined;
  /** The standard output of each run. */
  readonly outputs: readonly string[];
  /** What each run wrote to standard error, piece by piece. */
  readonly logs: readonly (readonly Logged[])[];
}

export class Lab {
  readonly options: LabOptions;
  /** The folder of the installed package, which holds `grammars` and `corpora`. */
  readonly root = packageRoot();
  /** A folder for an experiment's own files, which is removed afterwards. */
  readonly scratch = mkdtempSync(join(tmpdir(), "patr-bench-"));
  readonly #time: string | undefined;

  constructor(options: LabOptions) {
    this.options = options;
    this.#time = process.platform === "linux" ? this.find("time") : undefined;
  }

  close(): void {
    rmSync(this.scratch, { recursive: true, force: true });
  }

  /** The path of a peer's program or file, if it is there. */
  find(name: string): string | undefined {
    const folders = [...(this.options.peers ?? []), ...(process.env.PATH ?? "").split(delimiter)];
    return folders.map((folder) => join(folder, name)).find((path) => existsSync(path) && statSync(path).isFile());
  }

  /** How to run a Python script that needs a module, which may be installed or lie in a folder of peers. */
  python(module: string, script: string): Pick<Command, "command" | "env"> | undefined {
    const env = { PYTHONPATH: [...(this.options.peers ?? []), process.env.PYTHONPATH].filter(Boolean).join(delimiter) };
    const program = [this.find("python3"), "/usr/bin/python3"].find(
      (path) => path && spawnSync(path, ["-c", `import ${module}`], { env: { ...process.env, ...env } }).status === 0,
    );
    return program ? { command: [program, "-c", script], env } : undefined;
  }

  /** The path of a file in the reference folder, if it is there. */
  reference(name: string): string | undefined {
    const path = this.options.reference && join(this.options.reference, name);
    return path && existsSync(path) ? path : undefined;
  }

  /** The command that runs the built `patr`. */
  patr(...args: string[]): string[] {
    return [process.execPath, join(this.root, "dist", "patr.js"), ...args];
  }

  /** A contender that calls an experiment's `probe` or `turns` with `task`, and prints the result as JSON. */
  probe(name: string, experiment: string, task: unknown, part: "probe" | "turns" = "probe"): Contender {
    return {
      name,
      command: [process.execPath, "--expose-gc", join(this.root, "dist", "probe.js"), experiment, part],
      input: JSON.stringify(task),
    };
  }

  /** Runs a command once, to prepare for a race, and gives its output. */
  async prepare(command: Command): Promise<string> {
    return (await new TimedProcess(command, undefined).finish(command.input)).output;
  }

  /** In each run, the contenders go one after another, so that a drift in the machine's speed falls on all alike. */
  race(contenders: readonly Contender[], runs = this.options.runs): Promise<Timing[]> {
    return this.#repeat(contenders, runs, async (order, start) => {
      const results: Run[] = [];
      for (const contender of order) results.push(await start(contender).finish(contender.input));
      return results;
    });
  }

  /**
   * In each run, the contenders are all alive, and take turns until each has had enough. Short turns cancel even brief
   * changes in the machine's speed, while each contender keeps a heap and compiled code of its own.
   */
  raceInTurns(contenders: readonly Contender[]): Promise<Timing[]> {
    return this.#repeat(contenders, this.options.runs, async (order, start) => {
      const started: TimedProcess[] = [];
      try {
        const waiting: TimedProcess[] = [];
        for (const contender of order) {
          const next = start(contender);
          started.push(next);
          if ((await next.takeTurn(contender.input ?? "")).wantsMore) waiting.push(next);
        }
        for (let next = waiting.shift(); next; next = waiting.shift())
          if ((await next.takeTurn("")).wantsMore) waiting.push(next);
        return await Promise.all(started.map((each) => each.finish()));
      } finally {
        // If one failed, the others stop when their input ends.
        await Promise.allSettled(started.map((each) => each.finish()));
      }
    });
  }

  /** Each run begins with the next contender, so that none is always first. */
  async #repeat(contenders: readonly Contender[], runs: number, runOnce: RunOnce): Promise<Timing[]> {
    const results = contenders.map((): Run[] => []);
    const total = runs * contenders.length;
    let done = 0;
    const start = (contender: Contender): TimedProcess => {
      this.options.onProgress?.(contender.name, done++, total);
      const meter = this.#time ? { program: this.#time, file: join(this.scratch, `usage-${done}`) } : undefined;
      return new TimedProcess(contender, meter);
    };
    try {
      for (let run = 0; run < runs; run++) {
        const indices = contenders.map((_, place) => (run + place) % contenders.length);
        const order = indices.map((index) => contenders[index]);
        for (const [place, result] of (await runOnce(order, start)).entries()) results[indices[place]].push(result);
      }
    } finally {
      this.options.onProgress?.("", total, total);
    }
    checkAgreement(contenders, results);
    return contenders.map(({ name }, index) => ({
      name,
      seconds: spreadOf(results[index].map(({ seconds }) => seconds)),
      megabytes: this.#time ? spreadOf(results[index].map(({ megabytes }) => megabytes)).median : undefined,
      outputs: results[index].map(({ output }) => output),
      logs: results[index].map(({ log }) => log),
    }));
  }
}

/** Gives one result for each contender, in their order. */
type RunOnce = (order: readonly Contender[], start: (contender: Contender) => TimedProcess) => Promise<Run[]>;

function checkAgreement(contenders: readonly Contender[], results: readonly (readonly Run[])[]): void {
  const firsts = new Map<unknown, { name: string; given: string }>();
  contenders.forEach(({ name, answers, question }, index) => {
    for (const { output } of answers ? results[index] : []) {
      const given = JSON.stringify(answers?.(output));
      const first = firsts.get(question) ?? { name, given };
      if (given !== first.given) throw new PatrError(`${first.name} and ${name} gave different answers`);
      firsts.set(question, first);
    }
  });
}

function packageRoot(): string {
  let folder = dirname(fileURLToPath(import.meta.url));
  while (!existsSync(join(folder, "dist", "patr.js"))) {
    if (dirname(folder) === folder) throw new PatrError("the benchmarks need the built package");
    folder = dirname(folder);
  }
  return folder;
}
