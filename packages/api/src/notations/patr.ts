import { readPatr } from "@patr/formats";
import { chartLanguage } from "../language.ts";
import type { Reader } from "./notation.ts";

export const read: Reader = ({ grammar, lexicons, comment, rootGloss }) =>
  chartLanguage(readPatr(grammar, { lexicons, comment, rootGloss }));
