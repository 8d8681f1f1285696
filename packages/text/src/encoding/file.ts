import type { Diagnostic } from "../diagnostic.ts";
import { SourceError } from "../errors.ts";
import { Source } from "../source.ts";
import { foreignWord } from "./code-page.ts";
import { type Decoded, decodeFile, isValid, LATIN1, UTF8 } from "./decode.ts";

/** A file as it was saved, and as the readers see it. */
export interface TextFile extends Decoded {
  /** Absent if it was given as text. */
  readonly bytes: Uint8Array | undefined;
  /** The encoding that was named for it, which it need not be in. */
  readonly named: string | undefined;
  readonly source: Source;
  /** This holds a warning if the file seems to be in a code page that was not named. */
  readonly warnings: readonly Diagnostic[];
}

/** `encoding` is that of a file that is not Unicode. Throws a `SourceError` if the file is not in that either. */
export function openText(name: string, contents: string | Uint8Array, encoding?: string): TextFile {
  const isText = typeof contents === "string";
  const decoded = isText ? { text: contents, encoding: UTF8, strays: [] } : decodeFile(contents, { encoding });
  const source = new Source(name, decoded.text);
  const warnings: Diagnostic[] = [];
  if (encoding === undefined && decoded.encoding === LATIN1) {
    const word = foreignWord(source.text);
    if (word) warnings.push({ severity: "warning", message: word.message, span: source.span(word.start, word.end) });
  } else if (!isText && encoding !== undefined && hasLostBytes(contents, decoded)) {
    const at = source.text.indexOf("\uFFFD");
    const message = `these bytes are not text in ${decoded.encoding}`;
    throw new SourceError([{ severity: "error", message, span: source.span(at, at + 1) }]);
  }
  return { ...decoded, bytes: isText ? undefined : contents, named: encoding, source, warnings };
}

/** A file may hold U+FFFD itself, so a strict decoder decides. */
function hasLostBytes(bytes: Uint8Array, { text, encoding, strays }: Decoded): boolean {
  return strays.length === 0 && text.includes("\uFFFD") && !isValid(bytes, encoding);
}
