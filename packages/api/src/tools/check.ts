import { check as checkModel, type Finding } from "@patr/tools";
import { type Grammar, insideOf, modelOf } from "../grammar.ts";

/** The likely mistakes in a grammar, its warnings among them. Throws a {@link PatrError} if it is a DCG. */
export function check(grammar: Grammar): Finding[] {
  const ofFiles = insideOf(grammar).sources.warnings.map((warning): Finding => ({ ...warning, kind: "reading" }));
  return [...ofFiles, ...checkModel(modelOf(grammar, "checking"))];
}
