// Three large grammars, beside whichever of NLTK's chart parsers is fastest on each. Loading is timed apart.
import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import { Parser, readGrammar } from "@patr/api";
import type { Lab } from "../../lab.ts";
import type { Command } from "../../process.ts";
import { type Section, skipped } from "../../report.ts";
import { ratioOf, spreadOf } from "../../statistics.ts";

const TITLE = "Beside NLTK";

/** NLTK takes many seconds for a long Alvey sentence, and every run parses them all, so only one in `stride` is used. */
const GRAMMARS = [
  { name: "Alvey", file: "alvey.fcfg", corpus: "alvey.txt", stride: 40 },
  { name: "ATIS", file: "atis.cfg", corpus: "atis.txt", stride: 1 },
  { name: "CommandTalk", file: "commandtalk.cfg", corpus: "commandtalk.txt", stride: 1 },
];

interface Task {
  readonly grammar: string;
  readonly sentences: readonly string[];
  /** How often the grammar is read and the sentences parsed. Only the last time counts, and it has no cache from the others. */
  readonly rounds: number;
}

interface Result {
  readonly parser: string;
  readonly loading: number;
  readonly parsing: number;
  readonly counts: readonly number[];
}

/**
 * If the task names no parser, this prints the name of the fastest. Otherwise only the filling of that parser's chart
 * is timed. It builds no tree, and its parses are counted afterwards.
 */
const NLTK = `
import functools, gc, json, math, signal, sys, time
import nltk
from nltk.parse import chart, earleychart, featurechart

task = json.load(sys.stdin)
start = time.perf_counter()
grammar = nltk.data.load("file:" + task["grammar"])
loading = time.perf_counter() - start
gc.freeze()  # or Python would look through the whole grammar again and again
features = isinstance(grammar, nltk.grammar.FeatureGrammar)

def fill(parser, sentence):
    start = time.perf_counter()
    try:
        filled = parser.chart_parse(sentence.split())
    except ValueError:
        filled = None
    return time.perf_counter() - start, filled

def count(filled):
    if filled is None:
        return 0
    @functools.lru_cache(None)
    def under(edge):
        return sum(math.prod(map(under, children)) for children in filled.child_pointer_lists(edge))
    def is_root(label):
        if not features:
            return label == grammar.start()
        return not isinstance(label, str) and nltk.unify(label, grammar.start()) is not None
    spanning = filled.select(start=0, end=filled.num_leaves(), is_complete=True)
    return sum(under(edge) for edge in spanning if is_root(edge.lhs()))

def give_up(*_):
    raise TimeoutError

# The first parser takes sentences for two seconds. Each other one has as long for them as the best before it.
def fastest(kinds):
    best, trial, start = next(kinds)(grammar), [], time.process_time()
    for sentence in task["sentences"]:
        if time.process_time() - start < 2:
            fill(best, sentence)
            trial.append(sentence)
    limit = time.process_time() - start
    signal.signal(signal.SIGPROF, give_up)
    for kind in kinds:
        try:
            start = time.process_time()
            signal.setitimer(signal.ITIMER_PROF, limit)
            parser = kind(grammar)
            for sentence in trial:
                fill(parser, sentence)
            signal.setitimer(signal.ITIMER_PROF, 0)
            best, limit = parser, time.process_time() - start
        except (TimeoutError, ValueError, RecursionError):
            signal.setitimer(signal.ITIMER_PROF, 0)
    return best

offered = {name: kind for module in (chart, earleychart, featurechart) for name, kind in vars(module).items()
           if name.endswith("ChartParser") and name.startswith("Feature") == features and "Stepping" not in name}
if "parser" not in task:
    likeliest = sorted(offered, key=lambda name: ("LeftCorner" not in name, len(name)))
    print(type(fastest(offered[name] for name in likeliest)).__name__)
    sys.exit()
parser = offered[task["parser"]](grammar)
parsing, counts = 0, []
for sentence in task["sentences"]:
    seconds, filled = fill(parser, sentence)
    parsing += seconds
    counts.append(count(filled))
name = "NLTK " + nltk.__version__ + ", " + type(parser).__name__
json.dump({"parser": name, "loading": loading, "parsing": parsing, "counts": counts}, sys.stdout)
`;

const WARM_ROUNDS = 6;

export function probe({ grammar, sentences, rounds }: Task): Result {
  const name = rounds === 1 ? "patr, cold" : "patr, warm";
  const round = (): Result => {
    const start = performance.now();
    const parser = new Parser(readGrammar(readFileSync(grammar), { name: grammar }));
    // The first sentence has the grammar's tables made, which NLTK does as it loads.
    parser.parse("");
    const ready = performance.now();
    const counts = sentences.map((sentence) => Number(parser.parse(sentence).count));
    return { parser: name, loading: (ready - start) / 1000, parsing: (performance.now() - ready) / 1000, counts };
  };
  return Array.from({ length: rounds }, round)[rounds - 1];
}

export async function run(lab: Lab): Promise<Section[]> {
  const python = lab.python("nltk", NLTK);
  if (!python) return [skipped(TITLE, "no python3 with NLTK was found")];
  const sections: Section[] = [];
  for (const { name, file, corpus, stride } of GRAMMARS) {
    const title = `${TITLE}: ${name}`;
    const [grammar, text] = [file, corpus].map((each) => lab.reference(`large/${each}`));
    if (grammar && text) sections.push({ title, ...(await compare(lab, python, grammar, text, stride)) });
    else sections.push(skipped(title, `it needs --reference, with ${file} and ${corpus} under large/`));
  }
  return sections;
}

async function compare(lab: Lab, python: Omit<Command, "name">, grammar: string, corpus: string, stride: number) {
  const all = readFileSync(corpus, "utf8").trim().split("\n");
  const sentences = all.filter((_, index) => index % stride === 0);
  const task = { grammar: resolve(grammar), sentences };
  const tasks: Task[] = [1, WARM_ROUNDS].map((rounds) => ({ ...task, rounds }));
  const parser = (await lab.prepare({ name: "NLTK", ...python, input: JSON.stringify(task) })).trim();
  const contenders = [
    { name: "NLTK", ...python, input: JSON.stringify({ ...task, parser }) },
    ...tasks.map((each) => lab.probe("patr", "nltk", each)),
  ];
  const answers = (output: string) => JSON.parse(output).counts;
  const timings = await lab.race(contenders.map((contender) => ({ ...contender, answers })));
  const runs = timings.map(({ outputs }): Result[] => outputs.map((output) => JSON.parse(output)));
  const parsing = runs.map((results) => spreadOf(results.map((result) => result.parsing)));
  return {
    note: `${sentences.length} of ${all.length} sentences. NLTK only fills its chart; patr also counts every parse. The counts agree.`,
    rows: runs.map((results, i) => ({
      parser: results[0].parser,
      "loading, s": spreadOf(results.map(({ loading }) => loading)),
      "parsing, s": parsing[i],
      "times as fast": ratioOf(parsing[0], parsing[i]),
    })),
  };
}
