import { type Expression, readExpression } from "@patr/lambda";
import { SourceError } from "@patr/text";
import type { Scanner } from "./scanner.ts";

/** The value ends at the first `>` that is not the head of an arrow. */
const ANGLED = /<[^\n]*?(?<![-=])>/y;
/** An old spelling of `?f(?a)`. */
const APP = /^app\((\?[a-z]+)\s*,\s*(\?[a-z]+)\)$/;

/** Reads `<expression>`. */
export function readLogic(scanner: Scanner): Expression {
  const open = scanner.at;
  const written = scanner.take(ANGLED) ?? scanner.fail('this "<" is never closed', open, open + 1);
  const text = written.slice(1, -1);
  try {
    return readExpression(scanner.source.span(open + 1, scanner.at - 1), text.replace(APP, "$1($2)"));
  } catch (error) {
    if (!(error instanceof SourceError)) throw error;
    const [{ message, span }] = error.diagnostics;
    return scanner.fail(message, span.start, span.end);
  }
}
