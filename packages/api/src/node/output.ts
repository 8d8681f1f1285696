// Writing a file so that a failure leaves the old one, or none.
import { closeSync, openSync, realpathSync, renameSync, rmSync, statSync, writeFileSync } from "node:fs";
import { fileError } from "./files.ts";

export type Write = (content: string | Uint8Array) => void;

/** `fill` writes to a file beside the target, which then takes its place. A pipe or a device is written directly. */
export function writeWhole(path: string, fill: (write: Write) => void): void {
  const guarded = <Result>(action: () => Result): Result => {
    try {
      return action();
    } catch (error) {
      throw fileError(path, error);
    }
  };
  const old = guarded(() => statSync(path, { throwIfNoEntry: false }));
  const isDirect = old !== undefined && !old.isFile();
  const target = old?.isFile() ? realpathSync(path) : path;
  const draft = isDirect ? target : `${target}.${process.pid}.tmp`;
  const descriptor = guarded(() => openSync(draft, "w", old?.mode));
  try {
    try {
      fill((content) => guarded(() => writeFileSync(descriptor, content)));
    } finally {
      closeSync(descriptor);
    }
    if (!isDirect) guarded(() => renameSync(draft, target));
  } finally {
    if (!isDirect) rmSync(draft, { force: true });
  }
}
