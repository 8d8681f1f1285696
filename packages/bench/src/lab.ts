// What every experiment works with: its inputs, its peers, and fresh processes to time.
import { spawn } from "node:child_process";
import { existsSync, mkdtempSync, readFileSync, rmSync, statSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { PatrError } from "@patr/text";
import { type Section, type Spread, spreadOf } from "./report.ts";

export interface LabOptions {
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
}

export interface Contender {
  readonly name: string;
  readonly command: readonly string[];
  readonly input?: string;
  readonly cwd?: string;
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

export interface Logged {
  readonly text: string;
  /** When it came, from the start of the process. */
  readonly seconds: number;
}

const NODE_SETTINGS = {
  // Node reads extra certificates whenever it starts, which would be timed with every contender that it runs.
  NODE_EXTRA_CA_CERTS: undefined,
  // No cache may outlive a timed process.
  NODE_DISABLE_COMPILE_CACHE: "1",
};

export const textOf = (log: readonly Logged[]): string => log.map(({ text }) => text).join("");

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

  /** The path of a file in the reference folder, if it is there. */
  reference(name: string): string | undefined {
    const path = this.options.reference && join(this.options.reference, name);
    return path && existsSync(path) ? path : undefined;
  }

  /** The command that runs the built `patr`. */
  patr(...args: string[]): string[] {
    return [process.execPath, join(this.root, "dist", "patr.js"), ...args];
  }

  /** A contender that calls an experiment's `probe` with `task`, and prints the result as JSON. */
  probe(name: string, experiment: string, task: unknown): Contender {
    return {
      name,
      command: [process.execPath, "--expose-gc", join(this.root, "dist", "probe.js"), experiment],
      input: JSON.stringify(task),
    };
  }

  /** Runs the contenders one at a time and in turn, so that a drift in the machine's speed falls on all alike. */
  async race(contenders: readonly Contender[], runs = this.options.runs): Promise<Timing[]> {
    const results = contenders.map((): Run[] => []);
    const total = runs * contenders.length;
    try {
      for (let done = 0; done < total; done++) {
        const index = done % contenders.length;
        this.options.onProgress?.(contenders[index].name, done, total);
        results[index].push(await this.#run(contenders[index]));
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

  #run({ name, command, input, cwd }: Contender): Promise<Run> {
    const usage = join(this.scratch, "usage");
    const [program, ...args] = this.#time ? [this.#time, "-f", "%M", "-o", usage, ...command] : command;
    return new Promise((resolve, reject) => {
      const start = performance.now();
      const elapsed = () => (performance.now() - start) / 1000;
      const child = spawn(program, args, { cwd, env: { ...process.env, ...NODE_SETTINGS } });
      const output: Buffer[] = [];
      const log: Logged[] = [];
      child.stdout.on("data", (chunk) => output.push(chunk));
      child.stderr.setEncoding("utf8").on("data", (text) => log.push({ text, seconds: elapsed() }));
      // A contender need not read its input.
      child.stdin.on("error", () => {}).end(input);
      child.on("error", reject).on("close", (status) => {
        const seconds = elapsed();
        if (status !== 0) return reject(new PatrError(`${name} failed:\n${textOf(log).slice(-2000)}`));
        const megabytes = this.#time ? Number(readFileSync(usage, "utf8")) / 1024 : Number.NaN;
        resolve({ seconds, megabytes, output: Buffer.concat(output).toString(), log });
      });
    });
  }
}

interface Run {
  readonly seconds: number;
  readonly megabytes: number;
  readonly output: string;
  readonly log: readonly Logged[];
}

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
