import { once } from "node:events";
import { createInterface } from "node:readline";
import { setImmediate } from "node:timers/promises";
import { endOfClause, type Session } from "@patr/prolog";
import { PatrError } from "@patr/text";
import type { StandardStreams } from "./host.ts";

/** Where queries come from. */
interface User {
  /** Nothing at the end of the input, and `null` to drop the query that is being typed. */
  line(prompt: string): Promise<string | null | undefined>;
  wantsMore(): Promise<boolean>;
}

/** The terminal is ours only while we wait for it, so that a running goal can read from it and be interrupted. */
function atTerminal(streams: StandardStreams): User {
  const history: string[] = [];
  return {
    async line(prompt) {
      if (streams.unread) return streams.input();
      const editor = createInterface({
        input: process.stdin,
        output: process.stdout,
        prompt,
        history,
        historySize: 1000,
      });
      let isDropped = false;
      editor.on("line", (line) => {
        streams.unread += `${line}\n`;
        // Lines that were pasted together all arrive before this.
        queueMicrotask(() => editor.close());
      });
      editor.on("SIGINT", () => {
        isDropped = true;
        editor.close();
      });
      editor.prompt();
      await once(editor, "close");
      if (streams.unread) return streams.input();
      streams.output("\n");
      return isDropped ? null : undefined;
    },
    async wantsMore() {
      process.stdin.setRawMode(true).resume();
      const [key] = await once(process.stdin, "data");
      process.stdin.setRawMode(false).pause();
      return /^[; \tn]/.test(`${key}`);
    },
  };
}

/** In a script, a line that holds `;` asks for the next answer. Any other is left to be the next query. */
function inScript(streams: StandardStreams): User {
  return {
    line: async () => streams.input(),
    async wantsMore() {
      const line = streams.input() ?? "";
      if (line.trim() !== ";") streams.unread = line + streams.unread;
      return line.trim() === ";";
    },
  };
}

export async function toplevel(session: Session, streams: StandardStreams): Promise<void> {
  const isTerminal = process.stdin.isTTY && process.stdout.isTTY;
  const user = isTerminal ? atTerminal(streams) : inScript(streams);
  if (isTerminal) streams.output("End a query with a full stop. Type ; for another answer, and Ctrl-D to leave.\n");
  for (let text = ""; ; ) {
    const end = endOfClause(text);
    if (end === undefined) {
      const line = await user.line(text.trim() ? "|  " : "?- ");
      if (line === undefined) {
        if (text.replace(/%.*/g, "").trim()) streams.errorOutput("the last query has no full stop\n");
        return;
      }
      text = line === null ? "" : text + line;
      continue;
    }
    const query = text.slice(0, end).replace(/^\s*\?-/, "");
    text = text.slice(end);
    try {
      await answer(session, streams, user, query.trim(), isTerminal);
    } catch (error) {
      if (!(error instanceof PatrError)) throw error;
      if (session.takeOpenLine()) streams.output("\n");
      streams.errorOutput(`${error.message}\n`);
    }
  }
}

async function answer(
  session: Session,
  streams: StandardStreams,
  user: User,
  query: string,
  isTerminal: boolean,
): Promise<void> {
  let isInterrupted = false;
  const interrupt = (): void => {
    isInterrupted = true;
  };
  const say = (text: string): void => streams.output((session.takeOpenLine() ? "\n" : "") + text);
  if (isTerminal) process.on("SIGINT", interrupt);
  try {
    for (const progress of session.ask(query)) {
      if (!progress) {
        streams.flush();
        if (isTerminal) await setImmediate();
        if (isInterrupted) return say("interrupted\n\n");
      } else if (progress.isLast) return say(`${progress.text}.\n\n`);
      else {
        say(`${progress.text} `);
        if (!(await user.wantsMore())) return say(".\n\n");
        say(";\n");
      }
    }
    say("false.\n\n");
  } finally {
    process.off("SIGINT", interrupt);
  }
}
