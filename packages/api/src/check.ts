import { check as checkModel, type Finding } from "@patr/tools";
import { type Grammar, modelOf } from "./grammar.ts";

/** The likely mistakes in a grammar, its warnings among them. Throws a {@link PatrError} if it is a DCG. */
export function check(grammar: Grammar): Finding[] {
  return checkModel(modelOf(grammar, "checking"));
}
