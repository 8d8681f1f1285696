// Finding and decoding the files of a program.
import { composed, type Diagnostic, openText, PatrError, Source } from "@patr/text";
import type { Engine } from "../engine.ts";
import { existenceError, permissionError } from "../heap/errors.ts";
import { bytesToDecode, type Streams } from "../io/streams.ts";
import { Exit } from "../machine/exceptions.ts";
import { isAbsolute, normalPath } from "./paths.ts";

export interface FoundFile {
  readonly name: string;
  readonly contents: string | Uint8Array;
}

/** The same text for every path that leads to one file, as far as the host can tell. */
export function identityOf({ files }: Streams, path: string): string {
  try {
    return files?.resolve?.(path) ?? normalPath(path);
  } catch {
    return normalPath(path);
  }
}

/** Looks for `path.pl` and then `path`, first in `folder` and then in the working directory. Raises the error if it fails. */
export function findSource(streams: Streams, path: string, folder: string | undefined): FoundFile {
  const { files } = streams;
  const places = [...(folder === undefined || isAbsolute(path) ? [] : [folder + path]), streams.pathOf(path)];
  if (!files) throw permissionError("open", "source_sink", places[0]);
  let isForbidden = false;
  for (const written of new Set(places.flatMap((place) => [`${place}.pl`, place]))) {
    // Behind a symbolic link, `..` may lead elsewhere than it seems to.
    const isSame = identityOf(streams, normalPath(written)) === identityOf(streams, written);
    for (const name of new Set(isSame ? [normalPath(written), written] : [written])) {
      try {
        const contents = files.read(name);
        if (contents !== undefined) return { name, contents };
      } catch {
        isForbidden = true;
      }
    }
  }
  throw isForbidden ? permissionError("open", "source_sink", places[0]) : existenceError("source_sink", places[0]);
}

/** What `[user]` loads: the standard input, up to its end or to a line that says `end_of_file.` */
export function typedSource({ userInput }: Streams): string {
  const end = /^[ \t]*end_of_file\.[ \t]*(\n|$)/m;
  let text = "";
  do {
    const arrived = userInput.text.slice(userInput.offset);
    const match = end.exec(arrived);
    userInput.offset += match ? match.index + match[0].length : arrived.length;
    if (match) return text + arrived.slice(0, match.index);
    text += arrived;
  } while (userInput.fill());
  return text;
}

/** A program's accents are composed, so that a name is the same however it was saved. */
export function decode(engine: Engine, { name, contents }: FoundFile, report: (warning: Diagnostic) => void): Source {
  const { memory, streams } = engine;
  if (!memory.hasRoomFor(bytesToDecode(contents))) throw new Exit(memory.tooLarge(name));
  try {
    const { source, warnings } = openText(name, contents, streams.files?.encoding);
    for (const warning of warnings) report(warning);
    return new Source(name, composed(source.text));
  } catch (error) {
    throw error instanceof PatrError ? new Exit(error) : error;
  }
}
