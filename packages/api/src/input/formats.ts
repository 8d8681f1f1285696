import { extensionOf } from "../notations/notation.ts";
import type { Input, InputOptions, InputReader, Line } from "./input.ts";

interface Known {
  readonly extensions: readonly string[];
  /** Matches the first line that is not blank. */
  readonly opening: RegExp;
  load(): Promise<{ read: InputReader }>;
}

/** The values of `--input-format`. The last is what any other input is taken for. */
export const INPUT_FORMATS = {
  jsonl: { extensions: ["jsonl", "ndjson"], opening: /^\s*\{\s*"/, load: () => import("./jsonl.ts") },
  text: { extensions: ["txt"], opening: /^/, load: () => import("./text.ts") },
} satisfies Record<string, Known>;

export type InputFormat = keyof typeof INPUT_FORMATS;

/** The sentences in some lines. If no format is given, it follows from the name's extension, else from the content. */
export async function* inputsOf(
  lines: AsyncIterable<Line>,
  options: InputOptions & { readonly input?: InputFormat },
): AsyncIterable<Input> {
  const rest = lines[Symbol.asyncIterator]();
  let first = await rest.next();
  while (!first.done && !first.value.text.trim()) first = await rest.next();
  if (first.done) return;
  const line = first.value;
  const all: Known[] = options.input ? [INPUT_FORMATS[options.input]] : Object.values(INPUT_FORMATS);
  const format =
    all.find(({ extensions }) => extensions.includes(extensionOf(options.name))) ??
    all.find(({ opening }) => opening.test(line.text)) ??
    all[0];
  const { read } = await format.load();
  yield* read(prepend(line, rest), options);
}

async function* prepend<Item>(first: Item, rest: AsyncIterator<Item>): AsyncIterable<Item> {
  try {
    yield first;
    for (let next = await rest.next(); !next.done; next = await rest.next()) yield next.value;
  } finally {
    await rest.return?.();
  }
}
