// Tables 1 to 3 of Dawson, Ramakrishnan and Ramakrishnan: jump tables against hashing, in time and in space.
import { JumpTables, type TableKind } from "@patr/jump";
import { ModuloTables } from "../jump/modulo.ts";
import { PROGRAMS, type Program } from "../jump/programs.ts";
import { scannerSizes } from "../jump/scanner.ts";
import { type Numbering, type Trace, traceOfGrammar, traceOfProgram } from "../jump/traces.ts";
import type { Lab } from "../lab.ts";
import type { Section } from "../report.ts";
import { ratioOf, spreadOf } from "../statistics.ts";
import { type Workload, workloadsOf } from "../workloads.ts";

const METHODS = ["jump tables", "bit-mask hash", "mod hash"] as const;
const LOOKUPS_TIMED = 20_000_000;

type Subject = Workload | { readonly name: string };

function traceOf(subject: Subject, numbering: Numbering): Promise<Trace> | Trace {
  return "grammar" in subject
    ? traceOfGrammar(subject, numbering)
    : traceOfProgram(PROGRAMS.get(subject.name)?.() as Program, numbering);
}

function tablesFor({ keySets }: Trace, only?: TableKind): { tables: JumpTables; offsets: number[] } {
  const tables = new JumpTables(only);
  return { tables, offsets: keySets.map((keys) => tables.add(keys)) };
}

/** Replays the lookups on tables of one kind. */
export async function probe({ subject, method }: { subject: Subject; method: (typeof METHODS)[number] }) {
  const trace = await traceOf(subject, "SNM");
  const modulo = method === "mod hash" ? new ModuloTables(trace.keySets) : undefined;
  const { tables, offsets } = modulo
    ? { tables: modulo, offsets: modulo.tables }
    : tablesFor(trace, method === "jump tables" ? undefined : "hashed");
  const lookups = Int32Array.from(trace.lookups, (value, at) => (at % 2 === 0 ? offsets[value] : value));
  const replay = (): number => {
    let sum = 0;
    for (let at = 0; at < lookups.length; at += 2) sum = (sum + tables.get(lookups[at], lookups[at + 1])) | 0;
    return sum;
  };
  const sums = new Set<number>();
  const times = Array.from({ length: Math.ceil((2 * LOOKUPS_TIMED) / Math.max(1000, lookups.length)) }, () => {
    const start = performance.now();
    sums.add(replay());
    return performance.now() - start;
  });
  return { sums: [...sums], nanoseconds: (2e6 * spreadOf(times).median) / lookups.length, entries: tables.size };
}

export async function run(lab: Lab): Promise<Section[]> {
  const programs = lab.options.grammar ? [] : [...PROGRAMS.keys()].map((name) => ({ name }));
  const times = [];
  const spaces = [];
  for (const subject of [...programs, ...workloadsOf(lab)]) {
    const answers = (output: string) => JSON.parse(output).sums;
    const timings = await lab.race(
      METHODS.map((method) => ({ ...lab.probe(`${subject.name}, ${method}`, "jump", { subject, method }), answers })),
    );
    const runs = timings.map(({ outputs }) => outputs.map((output) => JSON.parse(output)));
    const [ours, naive] = [await traceOf(subject, "SNM"), await traceOf(subject, "appearance")];
    const { tables, offsets } = tablesFor(ours);
    const shareOf = (kind: TableKind) => {
      const made = ours.lookups.filter((value, at) => at % 2 === 0 && tables.kindOf(offsets[value]) === kind);
      return Math.round((200 * made.length) / ours.lookups.length);
    };
    const fillOf = ({ usage }: JumpTables) => Math.round((100 * usage.filled) / usage.entries);
    const nanoseconds = runs.map((each) => spreadOf(each.map((result) => result.nanoseconds)));
    times.push({
      subject: subject.name,
      "% of lookups packed": shareOf("packed"),
      "% hashed": shareOf("hashed"),
      ...Object.fromEntries(METHODS.map((method, i) => [method, nanoseconds[i]])),
      "of the bit-mask hash": ratioOf(nanoseconds[0], nanoseconds[1]),
    });
    spaces.push({
      subject: subject.name,
      tables: ours.keySets.length,
      ...Object.fromEntries(METHODS.map((method, i) => [method, runs[i][0].entries])),
      "% full": fillOf(tables),
      "% full, all plain": fillOf(tablesFor(ours, "plain").tables),
      "the same, in order of appearance": fillOf(tablesFor(naive, "plain").tables),
    });
  }
  return [
    {
      title: "Jump tables: time",
      note: "Nanoseconds for each lookup, replayed warm. A jump table under 60% full is packed if that makes it smaller, with a bit for each void; one that would still be large is hashed.",
      rows: times,
    },
    {
      title: "Jump tables: space",
      note: "In 32-bit entries. A packed table's bits and offsets count as entries that are not full. Symbols are numbered by SNM except in the last column.",
      rows: spaces,
    },
    scanner(),
  ];
}

function scanner(): Section {
  const { states, classes, entries } = scannerSizes();
  const [full] = entries.values();
  return {
    title: "Compressing a scanner's table",
    note: `The automaton for Prolog's tokens: ${states} states, and ${classes} classes of ASCII characters.`,
    rows: [...entries].map(([method, size]) => ({
      method,
      entries: size,
      "% saved": Math.round(100 - (100 * size) / full),
    })),
  };
}
