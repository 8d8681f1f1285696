// Trees with glosses, and with the features of every phrase.
import { displayWidth } from "@patr/text";
import { describe, expect, test } from "vitest";
import { Parser, PatrError, parseStream, readGrammar } from "../src/index.ts";

const ALL = { features: "all" };
const parse = (grammar, sentence, options) => new Parser(readGrammar(grammar, options)).parse(sentence);
const fcfg = (grammar, sentence) => parse(grammar, sentence, { format: "fcfg" });
const outline = (forest, width = 1) => `\n${forest.tree().draw({ ...ALL, width })}`;
const topDown = (forest, options = ALL) => `\n${forest.tree().draw(options)}`;
const svgTexts = (svg) => [...svg.matchAll(/<text[^>]*>([^<]*)/g)].map(([, text]) => text);
const widest = (text) => Math.max(...text.split("\n").map(displayWidth));
const numbered = (count, write) => Array.from({ length: count }, (_, i) => write(i));

const GAPS = `% start S
S[-INV] -> NP S/NP
S[-INV]/?x -> NP[NUM=?n] V[NUM=?n] NP/?x
NP/NP ->
NP[NUM=pl] -> 'goats'
NP -> 'you'
V[NUM=pl] -> 'like'`;

const AGREEMENT = "Rule S -> N V\n<N agr> = <V agr>\n<S agr> = <V agr>";
const SPANISH = "\\w cabras\n\\c N\n\\g goat-PL\n\\f <agr num> = pl\n\\w balan\n\\c V\n\\g bleat";
const cabras = parse(AGREEMENT, "cabras balan", { lexicon: SPANISH });

describe("the features of an NLTK grammar", () => {
  test("are part of each category, with its slash, and with what came down from above", () => {
    expect(topDown(fcfg(GAPS, "goats you like"))).toMatchInlineSnapshot(`
      "
                   S[-INV]
           ┌──────────┴───────────┐
      NP[NUM=pl]             S[-INV]/NP
           │           ┌──────────┴┬─────────┐
           │      NP[NUM=pl]   V[NUM=pl]   NP/NP
           │           │           │
         goats        you        like"
    `);
  });

  test("have the same name for an open value throughout, and tags only for a cycle or a repeat within one phrase", () => {
    const grammar = "S[A=(1)[B->(1)], O=?o] -> X[O=?o, P=?p] Y[C=(1)[D=d], E->(1)]/?y\nX -> 'a'\nY/?z -> 'b'";
    expect(outline(fcfg(grammar, "a b"), 40)).toMatchInlineSnapshot(`
      "
      S[A=(1)[B->(1)], O=?x]
      ├─ X[O=?x, P=?x2]  a
      └─ Y[C=(2)[D=d], E->(2)]/?x3  b"
    `);
  });

  test("tell strings from other values", () => {
    const features = String.raw`A='3', B=3, C='None', D=None, E=[True, 'a b'], F=<\x.owl(x)>, G=(a, b), H=''`;
    const [label] = fcfg(`S[${features}] -> 'a'`, "a").tree().draw(ALL).split("\n");
    expect(label).toBe(`S[${features}]`);
  });

  test("go on to further lines in a narrow terminal", () => {
    const features = numbered(26, (i) => `F${i + 10}=value`);
    const drawn = outline(fcfg(`S -> X\nX[${features.join(", ")}] -> 'a'`, "a"), 50);
    expect(widest(drawn)).toBeLessThanOrEqual(50);
    expect(drawn.match(/F\d+=value/g)).toEqual(features);
  });

  test("may be commas", () => {
    const grammar = readGrammar("S -> X\nX -> 'a'", { format: "fcfg" });
    const forest = new Parser(grammar).parse([{ text: "b", category: "X", features: { ",": "," } }]);
    expect(outline(forest)).toBe("\nS\n└─ X[,=',']  b");
  });
});

describe("the features of a PATR-II grammar", () => {
  test("are a matrix under each category, with tags that run through the tree", () => {
    expect(topDown(cabras)).toMatchInlineSnapshot(`
      "
                              S
                   [ agr: #1 [ num: pl ] ]
                 ┌────────────┴────────────┐
                 N                         V
      [ agr:   #1 [ num: pl ]   [ agr:   #1 [ num: pl ]
        gloss: goat-PL            gloss: bleat
        lex:   cabras ]           lex:   balan ]
                 │                         │
              cabras                     balan
              goat-PL                    bleat"
    `);
  });

  test("hang under the lines of an outline", () => {
    expect(outline(cabras, 40)).toMatchInlineSnapshot(`
      "
      S
      │ [ agr: #1 [ num: pl ] ]
      ├─ N  cabras ‘goat-PL’
      │    [ agr:   #1 [ num: pl ]
      │      gloss: goat-PL
      │      lex:   cabras ]
      └─ V  balan ‘bleat’
           [ agr:   #1 [ num: pl ]
             gloss: bleat
             lex:   balan ]"
    `);
  });

  test("give a large shared value once, and a whole phrase at that phrase", () => {
    const many = numbered(20, (i) => `<f${i}> = v${i}`).join(" ");
    const forest = parse("Rule S -> NP\n<S subject> = <NP>\nRule NP -> N\n<NP word> = <N>", "a", {
      lexicon: `\\w a\n\\c N\n\\f ${many}`,
    });
    const drawn = outline(forest);
    expect(drawn).toMatch(/^\nS\n│ \[ subject: #1 \]\n└─ NP\n +│ #1 \[ word: #2 \]\n +└─ N {2}a\n +#2 \[/);
    expect(drawn.match(/v\d+/g)).toHaveLength(20);
  });

  test("end at a cycle", () => {
    const forest = parse("Rule S -> N\n<S a> = <N a>\n<N a b> = <N a>", "a", { lexicon: "\\w a\n\\c N" });
    expect(forest.format("text", ALL)).toMatch(/\[ a: #1 \[ b: #1 \] \].*\[ a: +#1\n/s);
  });

  test("start each structure on a new line if the matrix is too wide", () => {
    const forest = parse("Rule S -> N\n<S category head subject agreement number> = plural", "a", {
      lexicon: "\\w a\n\\c N",
    });
    expect(outline(forest, 40)).toMatchInlineSnapshot(`
      "
      S
      │ [ category:
      │   [ head:
      │     [ subject:
      │       [ agreement:
      │         [ number: plural ] ] ] ] ]
      └─ N  a
           [ lex: a ]"
    `);
  });

  test("take text in proportion to a deep tree whose structure grows", () => {
    const grammar = "Rule S -> W S_1\n<S rest> = <S_1>\nRule S -> E";
    const forest = parse(grammar, `${"w ".repeat(500)}e`, { lexicon: "\\w w\n\\c W\n\\g x\n\\w e\n\\c E" });
    const text = forest.format("text", ALL);
    expect(text).toContain(" 501: E  e\n");
    expect(text.length).toBeLessThan(500 * 1000);
    for (const format of ["svg", "latex"]) expect(forest.format(format, ALL).length).toBeLessThan(500 * 4000);
    expect(forest.tree().draw().match(/‘x’/g)).toHaveLength(500);
  });
});

describe("with all features", () => {
  test("a picture has them at each phrase, and no matrix beside the tree", () => {
    expect(svgTexts(fcfg(GAPS, "goats you like").format("svg", ALL))).toEqual(
      expect.arrayContaining(["S[-INV]/NP", "NP/NP", "V[NUM=pl]"]),
    );
    expect(svgTexts(cabras.format("svg", ALL)).filter((text) => text === "pl")).toHaveLength(3);
    expect(svgTexts(cabras.format("svg")).filter((text) => text === "pl")).toHaveLength(1);
  });

  test("LaTeX has them in each node", () => {
    expect(fcfg(GAPS, "goats you like").format("latex", ALL)).toContain("[{S[-INV]/NP}\n");
    const latex = cabras.format("latex", ALL);
    expect(latex).toContain(String.raw`[{{S}\\{\avm{[`);
    expect(latex.match(/\\tag\{1\}/g)).toHaveLength(3);
  });

  test("a grammar without features, and a DCG, lose nothing", () => {
    const plain = parse("S -> A A\nA -> 'a'", "a a", { format: "cfg" });
    expect(plain.format("text", ALL)).toBe(plain.format("text"));
    expect(parse("s(s(x)) --> [a].", "a", { format: "dcg" }).format("text", ALL)).toContain("[ term: s(s(x)) ]");
  });

  test("a phrase can be drawn alone, and a stream takes the option", async () => {
    expect(fcfg(GAPS, "goats you like").tree().children[1].children[0].draw(ALL)).toMatch(/^NP\[NUM=pl\]\n/);
    let text = "";
    const parser = new Parser(readGrammar(GAPS));
    for await (const part of parseStream(parser, "goats you like", { format: "text", ...ALL })) text += part;
    expect(text).toBe(parser.parse("goats you like").format("text", ALL));
  });

  test("another value of the option is refused", async () => {
    const options = { features: "every" };
    const error = new PatrError("features must be one of root, all, not every");
    expect(() => cabras.format("text", options)).toThrow(error);
    expect(() => cabras.tree().draw(options)).toThrow(error);
    await expect(parseStream(new Parser(readGrammar(GAPS)), "you", options).next()).rejects.toThrow(error);
  });
});

describe("a gloss", () => {
  test("stands under its word, or beside it in an outline", () => {
    expect(topDown(cabras, {})).toMatchInlineSnapshot(`
      "
             S
         ┌───┴────┐
         N        V
         │        │
      cabras    balan
      goat-PL   bleat"
    `);
    expect(cabras.tree().draw(5)).toBe("S\n├─ N  cabras ‘goat-PL’\n└─ V  balan ‘bleat’");
    expect(svgTexts(cabras.format("svg")).join(" ")).toContain("cabras goat-PL balan bleat");
    expect(cabras.format("latex")).toContain(String.raw`[{{\textit{cabras}}\\{goat-PL}}, tier=word]`);
  });

  test("may be a word's gloss feature", () => {
    const forest = parse("Rule S -> N\nWord cabra: <cat> = N <gloss> = goat", "cabra", { format: "patr" });
    expect(forest.tree().draw(1)).toBe("S\n└─ N  cabra ‘goat’");
  });

  test("is not in the trees that programs read", () => {
    const tree = "(S (N cabras) (V balan))";
    expect([`${cabras.tree()}`, cabras.toJSON().results[0].tree, cabras.format("brackets")]).toEqual([
      tree,
      tree,
      `${tree}\n`,
    ]);
  });

  test("and a value stay text in every format", () => {
    const odd = "[a]\n<b>&\\\\%";
    const token = { text: "w", category: "N", gloss: odd, features: { f: odd } };
    const forest = new Parser(readGrammar("Rule S -> N", { format: "patr" })).parse([token]);
    expect(forest.format("text", ALL).split("[a] <b>&\\\\%")).toHaveLength(4);
    expect(forest.format("svg", ALL)).toContain('opacity="0.72">[a]\uFFFD&lt;b&gt;&amp;\\\\%</text>');
    expect(forest.format("latex", ALL)).toContain(
      String.raw`\\{[a] \textless{}b\textgreater{}\&\textbackslash{}\textbackslash{}\%}}`,
    );
  });

  test("that is written from right to left makes an outline", () => {
    const forest = parse("Rule S -> N", "ez", { lexicon: "\\w ez\n\\c N\n\\g עז" });
    expect(forest.tree().draw()).toBe("S\n└─ N  ez ‘עז’");
  });
});
