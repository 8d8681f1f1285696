import { PatrError } from "@patr/text";
import type { Reader } from "./notation.ts";

export const read: Reader = ({ grammar }) => {
  throw new PatrError(`${grammar.name}: PATR-II cannot be read yet`);
};
