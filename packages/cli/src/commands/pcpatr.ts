import { existsSync } from "node:fs";
import { createInterface, type Interface } from "node:readline";
import { ALGORITHMS, type Algorithm, DEFAULTS } from "@patr/chart";
import { linesOf } from "@patr/formats";
import { ERROR_MARK, forFile, PROMPT, Session } from "@patr/pcpatr";
import { PatrError } from "@patr/text";
import { type Command, Option } from "commander";
import { choice, encodingFlag, wholeNumber } from "../flags.ts";
import { REFUSED, type Terminal } from "../terminal.ts";

/** The first of these that the working directory has is run before anything else. */
const START_UP = ["pcpatr.tak", "pc-patr.tak"];
/** The characters that `--brief` shows, each of which takes at most three bytes. */
const MAX_BRIEF = 1000;

interface Flags {
  readonly grammar?: string;
  readonly lexicon?: string;
  readonly analysis?: string;
  readonly take?: string;
  readonly encoding?: string;
  readonly quiet?: boolean;
  readonly brief?: boolean;
  readonly strict?: boolean;
  readonly algorithm: Algorithm;
  readonly maxEdges: number;
}

export function define(command: Command, terminal: Terminal): void {
  command
    .option("-g, --grammar <file>", "load this grammar")
    .option("-l, --lexicon <file>", "load this lexicon")
    .addOption(new Option("-a, --analysis <file>", "load the lexicon from an ANA file").conflicts("lexicon"))
    .option("-t, --take <file>", "run the commands in this file")
    .addOption(encodingFlag())
    .option("-q, --quiet", "show no banner, echo or progress")
    .option("--brief", "show no message but the first line of the first error, as FLEx needs")
    .addOption(new Option("-/").hideHelp())
    .option("--strict", "exit with 2 if a command fails; PC-PATR exits with 0")
    .addOption(choice("--algorithm <name>", "how the chart is filled", ALGORITHMS))
    .option("--max-edges <n>", "the edges that one sentence may make", wholeNumber(1), DEFAULTS.maxEdges)
    .action((flags: Flags) => run(terminal, flags));
}

async function run(terminal: Terminal, flags: Flags) {
  const { grammar, lexicon, analysis, take, quiet = false, brief = false, strict, algorithm, maxEdges } = flags;
  // The commands go on when standard output takes no more, since later ones may write files or fail.
  terminal.continueWithoutOutput(ERROR_MARK);
  const keyboard = new Keyboard(flags.encoding);
  const session = new Session({
    output: (text) => terminal.print(forFile(text)),
    message: brief ? firstErrorOnly() : (text) => process.stderr.write(text),
    ask: keyboard.ask,
    quiet: quiet || brief,
    folder: process.cwd(),
    parserOptions: { algorithm, maxEdges },
    encoding: flags.encoding,
  });
  try {
    session.console.progress("PC-PATR's commands, in patrkit\nType ? for help\n");
    const startUp = START_UP.find((name) => existsSync(name));
    if (startUp && startUp !== take) await session.takeFile(startUp);
    if (grammar) session.loadGrammar(grammar);
    if (lexicon) session.loadLexicon("lexicon", [lexicon]);
    if (analysis) session.loadLexicon("analysis", [analysis]);
    if (take) await session.takeFile(take);
    while (!session.isOver) {
      const line = await keyboard.ask(PROMPT);
      if (line === undefined) break;
      await session.execute(line);
    }
  } catch (error) {
    if (!(error instanceof PatrError)) throw error;
    session.console.error(error.message);
    process.exitCode = REFUSED;
  } finally {
    await keyboard.close();
    session.console.closeLog();
  }
  if (strict && session.console.errors.length > 0) process.exitCode = REFUSED;
}

/**
 * FLEx reads standard error only after the process has ended, and a pipe on Windows holds 4 KB. A process that wrote
 * more would wait for FLEx, and FLEx for it, for ever.
 */
function firstErrorOnly(): (text: string) => void {
  let hasWritten = false;
  return (text) => {
    if (hasWritten || !text.startsWith(ERROR_MARK)) return;
    hasWritten = true;
    process.stderr.write(`${text.slice(0, MAX_BRIEF).split("\n", 1)[0]}\n`);
  };
}

/** Standard input is opened only when a line is first wanted, and a prompt is shown only at a terminal. */
class Keyboard {
  readonly #encoding: string | undefined;
  #lineEditor: Interface | undefined;
  #lines: AsyncIterator<string> | undefined;

  constructor(encoding: string | undefined) {
    this.#encoding = encoding;
  }

  ask = async (prompt: string): Promise<string | undefined> => {
    const { stdin, stderr } = process;
    if (stdin.isTTY) this.#lineEditor ??= createInterface({ input: stdin, output: stderr });
    this.#lines ??= this.#lineEditor?.[Symbol.asyncIterator]() ?? this.#piped();
    if (this.#lineEditor && !stdin.isPaused()) {
      this.#lineEditor.setPrompt(prompt);
      this.#lineEditor.prompt();
    }
    return (await this.#lines.next()).value;
  };

  async close(): Promise<void> {
    this.#lineEditor?.close();
    await this.#lines?.return?.();
  }

  async *#piped(): AsyncGenerator<string> {
    const name = "<stdin>";
    for await (const { number, text, error } of linesOf(process.stdin, { name, encoding: this.#encoding })) {
      if (error) throw new PatrError(`${name}:${number}: ${error}`);
      yield text;
    }
  }
}
