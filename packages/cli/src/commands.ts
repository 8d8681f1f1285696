import type { Command } from "commander";
import type { Terminal } from "./terminal.ts";

/** A command's module adds its arguments, flags and action. A `PatrError` from the action is shown, and exits with 2. */
type Loader = () => Promise<{ define(command: Command, terminal: Terminal): void }>;

/** Only the module of the command that is asked for is ever loaded. */
export const COMMANDS: Record<string, [summary: string, load: Loader]> = {
  parse: ["parse sentences, and show their trees and features", () => import("./commands/parse.ts")],
  explain: ["say why a sentence has no parse, or how its parses differ", () => import("./commands/explain.ts")],
  analyse: ["show the analyses of words", () => import("./commands/analyse.ts")],
  complete: ["list the words that can follow the beginning of a sentence", () => import("./commands/complete.ts")],
  check: ["look for likely mistakes in a grammar", () => import("./commands/check.ts")],
  test: ["compare a grammar's answers with a corpus, or with recorded trees", () => import("./commands/test.ts")],
  train: ["learn a weighted grammar from bracketed trees", () => import("./commands/train.ts")],
  workbench: ["edit a grammar and try sentences, in a browser", () => import("./commands/workbench.ts")],
  prolog: ["run a Prolog program, or ask it queries", () => import("./prolog/command.ts")],
  pcpatr: ["run PC-PATR's commands and take files", () => import("./commands/pcpatr.ts")],
  generate: ["list sentences of the language", () => import("./commands/generate.ts")],
  bench: ["run the benchmarks", () => import("./commands/bench.ts")],
};
