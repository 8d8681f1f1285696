// What is wrong or doubtful in a project's files.
import type { Grammar } from "@patr/api";
import { check, splitComment } from "@patr/api";
import { commentWarning, detectComment, notationOf } from "@patr/formats";
import { type Diagnostic, forFlags, PatrError, Source, SourceError } from "@patr/text";
import { readCorpus } from "@patr/tools";
import type { Document, Sources } from "../projects/project.ts";
import type { Problem, Review } from "../protocol.ts";
import { caught, placeOf, sessionOf } from "./session.ts";

export async function review({ files, options }: Sources): Promise<Review> {
  const [{ name, text }] = files;
  const session = await sessionOf({ files, options });
  const grammar = session instanceof PatrError ? undefined : session.grammar;
  const inGrammar = session instanceof PatrError ? problemsOf(session) : findingsIn(session.grammar);
  const corpora = files.filter(({ role, text }) => role === "corpus" && text.trim());
  const notation = options.format ?? notationOf(name, text);
  return {
    syntax: { notation, comment: options.comment ?? detectComment(text) },
    problems: [...inGrammar, ...corpora.flatMap((corpus) => inCorpus(corpus, grammar))],
  };
}

function findingsIn(grammar: Grammar): Problem[] {
  try {
    return (grammar.format === "dcg" ? grammar.warnings : check(grammar)).map(problemOf);
  } catch (error) {
    return [...grammar.warnings.map(problemOf), ...problemsOf(caught(error))];
  }
}

/** Its errors; or, if it has none, the first text in it that the grammar takes for a comment. */
function inCorpus({ name, text }: Document, grammar: Grammar | undefined): Problem[] {
  try {
    for (const { sentence, span } of readCorpus(new Source(name, text)).items) {
      const message = grammar && commentWarning(splitComment(grammar, sentence).comment, name);
      if (message) return [problemOf({ severity: "warning", message, span })];
    }
    return [];
  } catch (error) {
    return problemsOf(caught(error));
  }
}

const problemOf = ({ severity, message, span }: Diagnostic): Problem => ({ severity, message, place: placeOf(span) });

function problemsOf(error: PatrError): Problem[] {
  if (error instanceof SourceError) return error.diagnostics.map(problemOf);
  return [{ severity: "error", message: forFlags(error.message, []), place: undefined }];
}
