import { PatrError } from "@patr/text";
import { CONLLU_EXTENSIONS, CONLLU_OPENING, isSurelyConllu } from "../conllu/detection.ts";
import { extensionOf } from "../extension.ts";
import { read as readText } from "../text/input.ts";
import type { Input, InputOptions, InputReader, Line } from "./input.ts";
import { Lookahead } from "./lookahead.ts";

interface FormatInfo {
  readonly extensions: readonly string[];
  /** Matches the first line that is not blank. */
  readonly opening: RegExp;
  load(): Promise<{ read: InputReader }>;
}

/** The last is what any other input is taken for. */
export const INPUT_FORMATS: Record<InputFormat, FormatInfo> = {
  jsonl: { extensions: ["jsonl", "ndjson"], opening: /^\s*\{\s*("|\}$)/, load: () => import("../jsonl/input.ts") },
  conllu: { extensions: CONLLU_EXTENSIONS, opening: CONLLU_OPENING, load: () => import("../conllu/input.ts") },
  ana: { extensions: ["ana", "and"], opening: /^\\(a|id)\s/, load: () => import("../ana/input.ts") },
  text: { extensions: ["txt"], opening: /^/, load: async () => ({ read: readText }) },
};

/** The values of `--input-format`. */
export type InputFormat = "text" | "jsonl" | "conllu" | "ana";

/** The sentences in some lines. If no format is given, it follows from the name's extension, else from the content. */
export async function* inputsOf(
  lines: AsyncIterable<Line>,
  { name = "input", input, ...options }: Omit<InputOptions, "name"> & { name?: string; input?: InputFormat },
): AsyncIterable<Input> {
  if (input && !Object.hasOwn(INPUT_FORMATS, input))
    throw new PatrError(`input must be one of ${Object.keys(INPUT_FORMATS).join(", ")}, not ${input}`);
  const ahead = new Lookahead(lines);
  try {
    const format = input ? INPUT_FORMATS[input] : await detect(name, ahead);
    const { read } = await format.load();
    yield* read(ahead.all(), { ...options, name });
  } finally {
    await ahead.close();
  }
}

/** At most this many comments may stand before the first row of CoNLL-U, if it is to be recognised. */
const MAX_COMMENTS = 10_000;
/** The milliseconds to wait for the line after a `#`. Someone who sent that as a sentence is waiting for its answer. */
const MAX_WAIT = 1000;

async function detect(name: string, ahead: Lookahead): Promise<FormatInfo> {
  const { conllu, text } = INPUT_FORMATS;
  const all = Object.values(INPUT_FORMATS);
  const named = all.find(({ extensions }) => extensions.includes(extensionOf(name)));
  if (named && named !== text) return named;
  let line = await ahead.peek();
  const format = named ?? all.find(({ opening }) => opening.test(line?.text ?? "")) ?? text;
  if (format !== text) return format;
  for (let comments = 0; line && comments <= MAX_COMMENTS; comments++) {
    if (isSurelyConllu(line.text)) return conllu;
    line = line.text.trimStart().startsWith("#") ? await ahead.peek(named ? undefined : MAX_WAIT) : undefined;
  }
  return text;
}
