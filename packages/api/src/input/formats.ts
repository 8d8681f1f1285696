import { PatrError } from "@patr/text";
import { extensionOf } from "../notations/notation.ts";
import type { Input, InputOptions, InputReader, Line } from "./input.ts";

interface Known {
  readonly extensions: readonly string[];
  /** Matches the first line that is not blank. */
  readonly opening: RegExp;
  load(): Promise<{ read: InputReader }>;
}

/** The last is what any other input is taken for. */
export const INPUT_FORMATS: Record<InputFormat, Known> = {
  jsonl: { extensions: ["jsonl", "ndjson"], opening: /^\s*\{\s*"/, load: () => import("./jsonl.ts") },
  conllu: {
    extensions: ["conllu", "conll"],
    opening:
      /^#\s*(sent_id|text|newdoc|newpar|global\.columns|generator)\b(\s*=|\s+id\b|\s*$)|^1(-\d+)?(\t[^\t]*){9}\s*$/,
    load: () => import("./conllu.ts"),
  },
  ana: { extensions: ["ana", "and"], opening: /^\\(a|id)\s/, load: () => import("./ana.ts") },
  text: { extensions: ["txt"], opening: /^/, load: () => import("./text.ts") },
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
  const rest = lines[Symbol.asyncIterator]();
  let first = await rest.next();
  while (!first.done && !first.value.text.trim()) first = await rest.next();
  if (first.done) return;
  const line = first.value;
  const all: Known[] = input ? [INPUT_FORMATS[input]] : Object.values(INPUT_FORMATS);
  const format =
    all.find(({ extensions }) => extensions.includes(extensionOf(name))) ??
    all.find(({ opening }) => opening.test(line.text)) ??
    all[0];
  const { read } = await format.load();
  yield* read(prepend(line, rest), { ...options, name });
}

async function* prepend<Item>(first: Item, rest: AsyncIterator<Item>): AsyncIterable<Item> {
  try {
    yield first;
    for (let next = await rest.next(); !next.done; next = await rest.next()) yield next.value;
  } finally {
    await rest.return?.();
  }
}
