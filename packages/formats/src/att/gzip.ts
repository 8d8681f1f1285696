import { MemoryGuard, PatrError } from "@patr/text";
import { Gunzip } from "fflate";

const MB = 2 ** 20;
const MAX_UNPACKED = 256 * MB;
/** A block grows a thousandfold at most, so the limit is seen in time. */
const BLOCK = 2 ** 14;
/** A gzip file ends with the size of what its last member holds, modulo 2 to the 32. */
const SIZE_BYTES = 4;

/** Throws a `PatrError` if the file is damaged or too large. */
export function gunzip(name: string, bytes: Uint8Array): Uint8Array {
  const blocks: Uint8Array[] = [];
  let [size, beforeLastMember] = [0, 0];
  const stream = new Gunzip((block) => {
    size += block.length;
    if (size > MAX_UNPACKED)
      throw new PatrError(`${name}: unpacked, this file is over the limit of ${MAX_UNPACKED / MB} MB`);
    blocks.push(block);
  });
  stream.onmember = () => {
    beforeLastMember = size;
  };
  const damaged = (cause?: unknown) => new PatrError(`${name}: this gzip file is damaged or cut short`, { cause });
  try {
    for (let at = 0; at < bytes.length; at += BLOCK)
      stream.push(bytes.subarray(at, at + BLOCK), at + BLOCK >= bytes.length);
  } catch (error) {
    throw error instanceof PatrError ? error : damaged(error);
  }
  const stated = bytes.subarray(-SIZE_BYTES).reduceRight((sum, byte) => 256 * sum + byte, 0);
  if (stated !== size - beforeLastMember) throw damaged();
  MemoryGuard.forFile(name).require(2 * size);
  const whole = new Uint8Array(size);
  let offset = 0;
  for (const block of blocks) {
    whole.set(block, offset);
    offset += block.length;
  }
  return whole;
}
