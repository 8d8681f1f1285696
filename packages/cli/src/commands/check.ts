import { check } from "@patr/api";
import { counted } from "@patr/render";
import { formatDiagnostic } from "@patr/text";
import type { Finding } from "@patr/tools";
import { type Command, InvalidArgumentError } from "commander";
import { addGrammarFlags, categoryList, type GrammarFlags, grammarFrom } from "../flags.ts";
import { FAILED, type Terminal } from "../terminal.ts";

interface Flags extends GrammarFlags {
  readonly all?: boolean;
  readonly outside?: readonly string[];
  readonly ignore?: readonly string[];
}

/** Without `--all`, so many findings of each kind are shown. */
const FEW = 10;
const KINDS: readonly Finding["kind"][] = [
  "reading",
  "undefined",
  "unproductive",
  "misspelt",
  "inapplicable",
  "cycle",
  "duplicate",
  "unreachable",
  "unused",
  "impure",
];

export function define(command: Command, terminal: Terminal): void {
  addGrammarFlags(command)
    .option("--all", `show every finding, not only the first ${FEW} of each kind`)
    .option("--ignore <kinds>", `kinds to leave out, with commas between: ${KINDS.join(", ")}`, kinds)
    .option("--outside <categories>", "categories whose words come from a program, separated by commas", categoryList)
    .action((flags: Flags) => run(terminal, flags));
}

function kinds(text: string, earlier: readonly string[] = []): string[] {
  const names = text.split(",").map((name) => name.trim());
  if (names.every((name) => KINDS.some((kind) => kind === name))) return [...earlier, ...names];
  throw new InvalidArgumentError(`The kinds are ${KINDS.join(", ")}.`);
}

async function run(terminal: Terminal, { all, ignore = [], outside, ...flags }: Flags): Promise<void> {
  const findings = check(await grammarFrom(terminal, flags, { quiet: true }), { outside });
  const tallies: string[] = [];
  for (const kind of KINDS.filter((each) => !ignore.includes(each))) {
    const found = findings.filter((finding) => finding.kind === kind);
    const shown = all ? found : found.slice(0, FEW);
    for (const finding of shown)
      await terminal.write(`${formatDiagnostic({ ...finding, message: `${finding.message} [${kind}]` })}\n`);
    if (found.length > shown.length)
      await terminal.write(`and ${found.length - shown.length} more of this kind, which --all shows\n`);
    if (found.length > 0 && kind !== "impure") tallies.push(`${found.length} ${kind}`);
  }
  // An impure rule is worth knowing of, but is no mistake.
  const total = findings.filter(({ kind }) => kind !== "impure" && !ignore.includes(kind)).length;
  await terminal.write(
    total === 0 ? "no likely mistakes\n" : `${counted(total, "likely mistake")}: ${tallies.join(", ")}\n`,
  );
  if (total > 0) process.exitCode = FAILED;
}
