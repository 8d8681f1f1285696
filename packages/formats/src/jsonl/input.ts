import { isRecord } from "@patr/words";
import { type Input, type InputReader, refused } from "../input/input.ts";
import { JSON_STRING, readJson } from "./json.ts";

/** Each line is an object with `tokens`, a `sentence` or a `text`; or is a string or an array of tokens itself. */
export const read: InputReader = async function* (lines, { name }) {
  for await (const line of lines) {
    if (line.error) yield refused(line, name, line.error);
    else if (line.text.trim()) yield { ...inputOf(plainlySpaced(line.text.trim())), place: `${name}:${line.number}` };
  }
};

const STRING_OR_SPACE = new RegExp(`${JSON_STRING}|\\s`, "g");
const STRING_OR_PUNCTUATION = new RegExp(`${JSON_STRING}|[{}[\\],:]`, "g");

/** JSON allows no tab inside a string, and no no-break space outside one. An editor may have put in either. */
function plainlySpaced(line: string): string {
  if (!/[^\S ]/.test(line)) return line;
  return line.replace(STRING_OR_SPACE, (found) => (found.length > 1 ? found.replaceAll("\t", "\\t") : " "));
}

function inputOf(line: string): Input {
  let record: unknown;
  try {
    record = readJson(line);
  } catch (error) {
    return { sentence: line, error: `this line is not JSON: ${(error as Error).message}` };
  }
  if (typeof record === "string" || Array.isArray(record)) return { sentence: record };
  if (!isRecord(record)) return { sentence: line, error: "this line is not an object, a string or an array" };
  const { tokens, sentence, text } = record as Record<string, unknown>;
  const written = [sentence, text].find((value) => typeof value === "string");
  const fields = membersOf(line).filter(([name]) => name !== "tokens");
  if (Array.isArray(tokens)) return { sentence: tokens, text: written, fields };
  if (tokens === undefined && written !== undefined) return { sentence: written, fields };
  return { sentence: line, fields, error: 'this line needs a "sentence" that is a string, or "tokens" in an array' };
}

/** The members of a valid JSON object, with each value as it was written: parsing would round a long id. */
function membersOf(json: string): [string, string][] {
  const members = new Map<string, string>();
  let depth = 0;
  let name = "";
  let valueStart = 0;
  for (const { 0: token, index } of json.matchAll(STRING_OR_PUNCTUATION)) {
    if (depth === 1 && valueStart === 0) {
      if (token === ":") valueStart = index + 1;
      else name = token;
    } else if (depth === 1 && (token === "," || token === "}")) {
      members.set(JSON.parse(name), json.slice(valueStart, index).trim());
      valueStart = 0;
    } else if (token === "{" || token === "[") depth++;
    else if (token === "}" || token === "]") depth--;
  }
  return [...members];
}
