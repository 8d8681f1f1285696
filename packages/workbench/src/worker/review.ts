// What is wrong or doubtful in a project's files.
import type { Grammar } from "@patr/api";
import { check, splitComment } from "@patr/api";
import { commentWarning, detectComment, notationOf } from "@patr/formats";
import { type Diagnostic, forFlags, PatrError, Source, SourceError } from "@patr/text";
import { readCorpus } from "@patr/tools";
import { namesIn } from "../editor/names.ts";
import { type Document, grammarIn, type Sources } from "../projects/project.ts";
import type { Problem, Review } from "../protocol.ts";
import { caught, fileAt, placeOf, sessionOf } from "./session.ts";

export async function review({ files, options }: Sources): Promise<Review> {
  const { name = "", text = "" } = grammarIn(files) ?? {};
  const session = await sessionOf({ files, options });
  const grammar = session instanceof PatrError ? undefined : session.grammar;
  const inGrammar = session instanceof PatrError ? problemsOf(session) : findingsIn(session.grammar);
  const corpora = files.filter(({ role, text }) => role === "corpus" && text.trim());
  const syntax = {
    notation: options.format ?? notationOf(name, text),
    comment: options.comment ?? detectComment(text),
  };
  const isBlank = name !== "" && text.trim() === "";
  const problems = [...(isBlank ? [] : inGrammar), ...corpora.flatMap((corpus) => inCorpus(corpus, grammar))];
  return {
    syntax,
    // A file that another loads is known by the path that it was loaded by.
    problems: problems.map(({ place, ...problem }) => {
      return { ...problem, place: place && { ...place, file: fileAt(place.file, files)?.name ?? place.file } };
    }),
    names: namesIn(files, syntax),
  };
}

function findingsIn(grammar: Grammar): Problem[] {
  try {
    return check(grammar).map((finding) => ({
      ...problemOf(finding),
      ...(finding.kind === "impure" && { severity: "info" }),
    }));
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
