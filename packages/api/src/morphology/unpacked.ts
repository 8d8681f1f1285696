import { gunzip } from "@patr/formats";
import { GZIP_START, openingOf, refuseCompiled } from "./analysers.ts";

/** The bytes of a file that may be gzipped, for an editor. Throws a `PatrError` if it is a compiled transducer. */
export function unpackedFile(name: string, bytes: Uint8Array): Uint8Array {
  const text = openingOf({ name, text: bytes }).startsWith(GZIP_START) ? gunzip(name, bytes) : bytes;
  refuseCompiled({ name, text });
  return text;
}
