// One feature structure by itself, as NLTK's `FeatStruct` reads it. That is how a grammar writes a category.
import { type Equation, MOTHER, type Structure, TYPE, type Value } from "@patr/grammar";
import { Source, visibleSource } from "@patr/text";
import { CategoryReader } from "./categories.ts";
import { END, Scanner } from "./scanner.ts";

/** The equations that a structure satisfies. Throws a `SourceError` with every error in the text. */
export function readNltkFeatures(written: Source): Equation[] {
  const source = visibleSource(written);
  const scanner = new Scanner(source, "whole text");
  const category = scanner.attempt(() => {
    scanner.peek();
    const read = new CategoryReader(scanner).read(MOTHER) ?? scanner.expected("a feature structure such as [A=b]");
    if (scanner.peek() !== END) scanner.expected("the end of the feature structure");
    return read;
  });
  if (!category || scanner.errors.length > 0) throw scanner.failure();
  const span = source.span(category.start, category.end);
  const parts = [
    { labels: [TYPE], value: category.name },
    { labels: [], value: category.structure },
  ];
  return parts.flatMap(({ labels, value }) =>
    value === undefined ? [] : { kind: "equation", path: { root: MOTHER, labels }, value, span },
  );
}

/** The value of one feature, as a cell of a table has it. Text that is no value in NLTK's notation is a string. */
export function readNltkValue(text: string): Value {
  if (/^(\+|true)$/i.test(text)) return true;
  if (/^(-|false)$/i.test(text)) return false;
  if (!/^(-?\d+$|None$|[[<({'"]|\?\w)/.test(text)) return text;
  const [{ value }] = readNltkFeatures(new Source("value", `[value=${text}]`));
  return (value as Structure).features[0].value;
}
