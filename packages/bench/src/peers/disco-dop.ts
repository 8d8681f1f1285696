// disco-dop (van Cranenburgh, Scha and Bod 2016), whose CKY parser is in Cython and C++.
import { mkdirSync } from "node:fs";
import { join } from "node:path";
import type { Lab } from "../lab.ts";
import type { Command } from "../process.ts";

/** Right factoring is disco-dop's own default. Taking the commonest pair first makes fewer rules, and it parses faster. */
const BINARISATIONS = {
  "commonest pair first": `
while long := [daughters for daughters in long if len(daughters) > 2]:
    (pair, _), = collections.Counter(pair for each in long for pair in zip(each, each[1:])).most_common(1)
    name = "<%s,%s>" % pair
    rules.append((name, list(pair), "1.0"))
    for daughters in long:
        for at in range(len(daughters)):
            if len(daughters) > 2 and tuple(daughters[at:at + 2]) == pair:
                daughters[at:at + 2] = [name]
`,
  "right factoring": `
pairs = {}
for daughters in long:
    while len(daughters) > 2:
        name = "<%s,%s>" % tuple(daughters[-2:])
        pairs[name] = daughters[-2:]
        daughters[-2:] = [name]
rules += [(name, pair, "1.0") for name, pair in pairs.items()]
`,
};
type Binarisation = keyof typeof BINARISATIONS;

/**
 * Writes a grammar in NLTK's notation as disco-dop's files. It takes only binary rules, so a pair of
 * neighbouring daughters becomes a new category, again and again. A new category has one rule, so no probability changes.
 */
const prepareScript = (binarisation: Binarisation) => `
import collections, re, sys
from discodop.containers import Grammar

start, rules, lexicon = None, [], collections.defaultdict(list)
for line in sys.stdin.read().splitlines():
    if line.startswith("%start"):
        start = line.split()[1]
    elif line.strip() and not line.startswith("#"):
        mother, daughters, weight = re.fullmatch(r"(\\S+) -> (.+) \\[(\\S+)\\]", line).groups()
        start = start or mother
        if daughters[0] in "'\\"":
            lexicon[daughters[1:-1]].append(mother + " " + weight)
        else:
            rules.append((mother, daughters.split(), weight))

long = [daughters for _, daughters, _ in rules]
${BINARISATIONS[binarisation]}

with open("rules", "w", encoding="utf8") as file:
    for mother, daughters, weight in sorted(rules):
        print(mother, *daughters, "01"[:len(daughters)], weight, sep="\\t", file=file)
with open("lexicon", "w", encoding="utf8") as file:
    for word, entries in lexicon.items():
        print(word, *entries, sep="\\t", file=file)
Grammar("rules", "lexicon", start=start).tobinfile("grammar")
`;

/** Exhaustive CKY, and the best derivation as text. The tree is left binary. */
const PARSE = `
import json, sys
from discodop import kbest, pcfg
from discodop.containers import Grammar

grammar = Grammar.frombinfile("grammar", "rules", "lexicon")
for line in sys.stdin:
    chart, _ = pcfg.parse(line.split(), grammar)
    tree, cost = kbest.lazykbest(chart, 1)[0] if chart else (None, None)
    print(json.dumps({"tree": tree, "logProbability": -cost if tree else None}))
`;

/**
 * Converts a grammar that has one rule on each line, which is not timed. There is a command for each binarisation, which
 * reads sentences and writes a line of JSON for each. There are none if disco-dop is not there.
 */
export async function discoDop(lab: Lab, grammar: string): Promise<Command[]> {
  const commands: Command[] = [];
  for (const binarisation of Object.keys(BINARISATIONS) as Binarisation[]) {
    const [prepare, parse] = [prepareScript(binarisation), PARSE].map((script) => lab.python("discodop.pcfg", script));
    if (!prepare || !parse) return [];
    const cwd = join(lab.scratch, binarisation);
    mkdirSync(cwd, { recursive: true });
    await lab.prepare({ name: "converting the grammar for disco-dop", ...prepare, input: grammar, cwd });
    commands.push({ name: `disco-dop, ${binarisation}`, ...parse, cwd });
  }
  return commands;
}
