import { Command } from "commander";
import { COMMANDS } from "./commands.ts";
import { Terminal } from "./terminal.ts";

/** Filled in by the build. */
declare const VERSION: string;

async function main(terminal: Terminal): Promise<void> {
  const program = new Command("patr")
    .description("Parse sentences with unification grammars.")
    .version(VERSION)
    .enablePositionalOptions()
    .hook("preAction", (_, command) => terminal.noteCommand(command))
    .exitOverride();
  const [first, second] = process.argv.slice(2);
  for (const [name, [summary, load]] of Object.entries(COMMANDS)) {
    const command = program.command(name).description(summary);
    if (name === (first === "help" ? second : first)) (await load()).define(command, terminal);
  }
  await program.parseAsync();
}

const terminal = new Terminal();
main(terminal).catch((error) => terminal.reportFailure(error));
