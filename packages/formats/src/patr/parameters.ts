// `Parameter NAME is VALUE`
import type { Conventions } from "@patr/grammar";
import { WILDCARD } from "./daughters.ts";
import type { Reporter } from "./reporter.ts";
import type { Name, Statement } from "./syntax/syntax.ts";

const FEATURES = {
  "category feature": "categoryFeature",
  "lexical feature": "lexicalFeature",
  "gloss feature": "glossFeature",
  "rootgloss feature": "rootGlossFeature",
} as const;
const KNOWN =
  "Start symbol, Attribute order, Restrictor, Category feature, Lexical feature, Gloss feature or RootGloss feature";

export class Parameters {
  start: Name | undefined;
  #given: Partial<Conventions> = {};

  get conventions(): Conventions {
    const { categoryFeature = "cat" } = this.#given;
    return {
      parseIdentity: "derivation",
      categoryFeature,
      lexicalFeature: "lex",
      glossFeature: "gloss",
      rootGlossFeature: "rootgloss",
      wildcard: WILDCARD,
      multiwordEntries: true,
      attributeOrder: [categoryFeature],
      restrictor: [],
      ...this.#given,
    };
  }

  set(statement: Extract<Statement, { type: "parameter" }>, reporter: Reporter): void {
    const spelled = statement.words.map((word) => (word.type === "name" ? word.value.toLowerCase() : "<>"));
    // The original PATR-II has this one, and PC-PATR passes over it.
    if (spelled[0] === "translation" && spelled[1] === "at") return;
    const is = spelled.indexOf("is");
    const parameter = spelled.slice(0, Math.max(0, is)).join(" ");
    const values = statement.words.slice(is + 1);
    const names = values.filter((value) => value.type === "name");
    const paths = values.filter((value) => value.type === "path");
    if (parameter === "restrictor") {
      if (names.length > 0) reporter.error("a restrictor is a list of paths, such as <cat> <head form>", names[0]);
      this.#given = { ...this.#given, restrictor: paths.map(({ labels }) => labels) };
    } else if (parameter === "attribute order") {
      if (paths.length > 0) reporter.error("an attribute order is a list of names", paths[0]);
      this.#given = { ...this.#given, attributeOrder: names.map(({ value }) => value) };
    } else if (parameter !== "start symbol" && !Object.hasOwn(FEATURES, parameter)) {
      reporter.error(`expected ${KNOWN}, then "is"`, statement);
    } else if (values.length !== 1 || names.length !== 1) {
      reporter.error("this parameter takes one name", values[1] ?? statement);
    } else if (parameter === "start symbol") this.start = names[0];
    else this.#given = { ...this.#given, [FEATURES[parameter as keyof typeof FEATURES]]: names[0].value };
  }
}
