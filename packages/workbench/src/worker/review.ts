// What is wrong or doubtful in a project's files.
import type { Grammar } from "@patr/api";
import { check } from "@patr/api/check";
import { sourcesOf } from "@patr/api/notations/notation";
import { detectComment } from "@patr/formats";
import type { Diagnostic } from "@patr/text";
import { PatrError, Source, SourceError } from "@patr/text";
import { readCorpus } from "@patr/tools";
import type { Document, Sources } from "../projects/project.ts";
import type { Problem, Review } from "../protocol.ts";
import { caught, placeOf, sessionOf } from "./session.ts";

export async function review({ files, options }: Sources): Promise<Review> {
  const [{ name, text }] = files;
  const session = await sessionOf({ files, options });
  const inGrammar = session instanceof PatrError ? problemsOf(session) : doubtsAbout(session.grammar).map(problemOf);
  const { format: notation } = sourcesOf(text, { name, format: options.format });
  return {
    syntax: { notation, comment: options.comment ?? detectComment(text) },
    problems: [...inGrammar, ...files.filter(({ role, text }) => role === "corpus" && text.trim()).flatMap(inCorpus)],
  };
}

const doubtsAbout = (grammar: Grammar): readonly Diagnostic[] =>
  grammar.format === "dcg" ? grammar.warnings : check(grammar);

function inCorpus({ name, text }: Document): Problem[] {
  try {
    readCorpus(new Source(name, text));
    return [];
  } catch (error) {
    return problemsOf(caught(error));
  }
}

const problemOf = ({ severity, message, span }: Diagnostic): Problem => ({ severity, message, place: placeOf(span) });

function problemsOf(error: PatrError): Problem[] {
  if (error instanceof SourceError) return error.diagnostics.map(problemOf);
  return [{ severity: "error", message: error.message, place: undefined }];
}
