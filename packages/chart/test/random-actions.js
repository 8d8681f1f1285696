// Random grammars with disjunctions, priority unions and logical constraints, which the brute-force parser lacks.
import fc from "fast-check";

const atom = fc.constantFrom("x", "y");
const labels = fc.constantFrom("f", "f", "g", "h", "h f", "h f", "h g");
const format = (make, ...parts) => fc.tuple(...parts).map((values) => make(...values));

const bracket = format(
  (path, value) => path.split(" ").reduceRight((inside, label) => `[${label}:${inside}]`, value),
  labels,
  fc.constantFrom("x", "y", "[]", "^1"),
);
const operand = format((sign, inside) => sign + inside, fc.constantFrom("", "~"), bracket);
const expression = fc.oneof(
  operand,
  format((...parts) => parts.join(" "), operand, fc.constantFrom("&", "/", "->", "<->"), operand),
);

function rule(mother, head) {
  const symbol = fc.constantFrom(mother, mother, ...head.match(/\w+/g));
  const path = format((root, rest) => `<${root} ${rest}>`, symbol, labels);
  const equation = format((left, right) => `${left} = ${right}`, path, fc.oneof(atom, atom, path));
  const clause = fc.oneof(
    { arbitrary: equation, weight: 5 },
    format((...options) => `{${options.join(" / ")}}`, equation, equation),
    { arbitrary: format((left, right) => `${left} <= ${right}`, path, fc.oneof(atom, path)), weight: 2 },
    format((root, condition) => `<${root}> == ${condition}`, symbol, expression),
  );
  return fc.array(clause, { maxLength: 5 }).map((clauses) => `Rule ${mother} -> ${head} : ${clauses.join(" ")}.`);
}

const word = (text) =>
  format(
    (features) => `Word ${text}: <cat> = W ${features.join(" ")}.`,
    fc.array(fc.constantFrom("<f> = x", "<g> = y", "<h f> = x", "<f> = <h f>", "<h g> = <g>"), { maxLength: 2 }),
  );

const HEADS = [
  ["S", "A (B)"],
  ["S", "B A"],
  ["A", "W"],
  ["A", "W"],
  ["A", "A_1 B"],
  ["B", "W"],
  ["B", "(W) A"],
];
export const grammarText = format(
  (...lines) => lines.join("\n"),
  ...HEADS.map((head) => rule(...head)),
  word("a"),
  word("b"),
);
