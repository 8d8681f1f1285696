// The DEPREL column of CoNLL-U, as a feature of a word.
import { expect, test } from "vitest";
import { Parser, parseStream, readGrammar } from "../src/entries/index.ts";
import { all } from "./samples.js";

const row = (id, deprel) => `${id}\tgoats\tgoat\tNOUN\t_\t_\t0\t${deprel}\t_\t_\n`;

async function answerTo(name, grammar, ...deprels) {
  const text = deprels.map((deprel, at) => row(at + 1, deprel)).join("");
  const [answer] = await all(parseStream(new Parser(readGrammar(grammar, { name })), text, { input: "conllu" }));
  return answer;
}

test.each([
  ["a path", "g.patr", "Rule S -> NOUN <NOUN deprel> = nsubj"],
  ["a structure", "g.patr", "Rule S -> NOUN <NOUN> = [deprel: nsubj]"],
  ["a logical constraint", "g.patr", "Rule S -> NOUN <NOUN> == [deprel: nsubj]"],
  ["a template", "g.patr", "Let Subject be <deprel> = nsubj. Rule S -> NOUN <NOUN> = [Subject]"],
  ["an NLTK category", "g.fcfg", "S -> NOUN[deprel=nsubj]"],
])("is offered to a grammar that names it in %s", async (_, name, grammar) => {
  expect((await answerTo(name, grammar, "nsubj")).status).toBe("ok");
  expect((await answerTo(name, grammar, "obj")).status).toBe("no-parse");
});

test("keeps its subtype, and is left open by an underscore", async () => {
  const grammar = "S[role=?r] -> NOUN[deprel=?r]";
  expect((await answerTo("g.fcfg", grammar, "nsubj:pass")).results[0].features.role).toBe("nsubj:pass");
  expect((await answerTo("g.fcfg", "S -> NOUN[deprel=obj]", "_")).status).toBe("ok");
});

test("changes nothing for a grammar that does not name it", async () => {
  const grammar = "; No deprel here.\nRule S -> NOUN_1 NOUN_2 <S head> = <NOUN_1> <S head> = <NOUN_2>";
  const answer = await answerTo("g.patr", grammar, "nsubj", "obj");
  expect(answer.status).toBe("ok");
  expect(answer).toEqual(await answerTo("g.patr", grammar, "_", "_"));
});
