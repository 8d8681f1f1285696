// Reading the files that the user has chosen or dropped.
import { unpackedFile } from "@patr/api";
import { forFlags, openText, PatrError } from "@patr/text";
import type { Document } from "./project.ts";
import { roleOf } from "./roles.ts";

export async function documentOf(file: File, onWarning: (warning: string) => void): Promise<Document> {
  const { source, warnings } = openText(file.name, unpackedFile(file.name, new Uint8Array(await file.arrayBuffer())));
  const { text } = source;
  if (text.includes("\0")) throw new PatrError(`${file.name} is not a text file.`);
  for (const { message } of warnings)
    onWarning(`${file.name}: ${forFlags(message, [])}. Save it as UTF-8, and open it again.`);
  return { name: file.name, role: roleOf(file.name, text), text };
}
