// The patterns of a grammar's file and of a parser's options, fitted to the grammar.
import { readPatterns } from "@patr/formats";
import { type Diagnostic, PatrError, SourceError } from "@patr/text";
import { Matcher, type Pattern } from "@patr/words";
import type { Language } from "../language.ts";
import type { Sources } from "../notations/notation.ts";

const NOT_IN_DCG = "a DCG takes no patterns: give it a rule that tests the word";

/** Throws a `PatrError` if one of them is faulty. */
export function matchersOf(patterns: readonly Pattern[], language: Language, { format }: Sources): Matcher[] {
  if (!Array.isArray(patterns)) throw new PatrError("patterns must be an array");
  if (patterns.length > 0 && !language.model) throw new PatrError(NOT_IN_DCG);
  return patterns.map((pattern) => new Matcher(pattern, format, language.adopt));
}

/** Throws a `SourceError` with the faults of all the declarations. */
export function declaredPatterns(
  language: Language,
  sources: Sources,
): { matchers: Matcher[]; warnings: Diagnostic[] } {
  const { patterns, warnings } = readPatterns(sources.grammar);
  const { model } = language;
  const errors: Diagnostic[] = [];
  const matchers = patterns.flatMap((pattern) => {
    const { span, templates = [] } = pattern;
    if (!model) {
      warnings.push({ severity: "warning", message: NOT_IN_DCG, span });
      return [];
    }
    for (const name of templates.filter((each) => !model.templates.has(each) && !model.lexicalRules.has(each)))
      errors.push({
        severity: "error",
        message: `there is no template called ${name}: a feature is written ${name}=VALUE`,
        span,
      });
    try {
      return matchersOf([pattern], language, sources);
    } catch (error) {
      if (!(error instanceof PatrError)) throw error;
      errors.push({
        severity: "error",
        message: error instanceof SourceError ? error.diagnostics[0].message : error.message,
        span,
      });
      return [];
    }
  });
  if (errors.length > 0) throw new SourceError(errors);
  return { matchers, warnings };
}
