import { statSync } from "node:fs";
import { PatrError } from "@patr/text";
import { readBytes } from "./read.ts";
import { writeWhole } from "./write.ts";

/** Gives a file new contents, unless someone else has changed it since it held `old`. */
export async function replaceBytes(path: string, old: Uint8Array, bytes: Uint8Array): Promise<void> {
  if (statSync(path, { throwIfNoEntry: false })?.isFile() === false)
    throw new PatrError(`${path}: this is not an ordinary file, so it cannot be updated`);
  const requireUnchanged = () => {
    if (Buffer.compare(readBytes(path), old) !== 0)
      throw new PatrError(`${path}: it changed meanwhile, and is left as it is`);
  };
  await writeWhole(path, (write) => write(bytes), requireUnchanged);
}
