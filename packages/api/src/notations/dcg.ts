import { PatrError } from "@patr/text";
import type { Reader } from "./notation.ts";

export const read: Reader = ({ grammar }) => {
  throw new PatrError(`${grammar.name}: a DCG cannot be read yet`);
};
