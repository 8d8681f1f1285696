import { type NltkFormat, readNltk, readNltkCategory } from "@patr/formats";
import { chartLanguage } from "../language.ts";
import type { Reader } from "./notation.ts";

export const read: Reader = ({ grammar, format }) =>
  chartLanguage(readNltk(grammar, format as NltkFormat), format === "fcfg" ? readNltkCategory : undefined);
