// Small files of every kind that people write, and the ways in which they save them.

export async function all(items) {
  const found = [];
  for await (const item of items) found.push(item);
  return found;
}

const utf16 = (text) => Buffer.from(text, "utf16le");

export const SAVINGS = {
  "as it is": (text) => text,
  CRLF: (text) => text.replaceAll("\n", "\r\n"),
  CR: (text) => text.replaceAll("\n", "\r"),
  "a byte order mark": (text) => `\uFEFF${text}`,
  "UTF-16LE": (text) => utf16(`\uFEFF${text.replaceAll("\n", "\r\n")}`),
  "UTF-16BE": (text) => utf16(`\uFEFF${text}`).swap16(),
  "UTF-16 with no mark": (text) => utf16(text),
  "Latin-1": (text) => Buffer.from(text.replaceAll("’", "\x92"), "latin1"),
  tabs: (text) => text.replaceAll(" ", "\t"),
  "no-break spaces": (text) => text.replaceAll(" ", "\u00A0"),
  "trailing blanks": (text) => text.replaceAll("\n", " \t\n"),
  "blank lines": (text) => `\n\n${text.replaceAll("\n", "\n\n")}`,
  "no final newline": (text) => text.trimEnd(),
  "decomposed accents": (text) => text.normalize("NFD"),
};

export const TAGGED = `S[who=?n, does=?v, Number=?x] -> DET[Number=?x] NOUN[lemma=?n, Number=?x] VERB[lemma=?v, Number=?x, Person=3] PUNCT`;

export const CONLLU = `# sent_id = 1
# text = Les chèvres bêlent.
1 Les le DET _ Number=Plur 2 det _ _
2 chèvres chèvre NOUN _ Gender=Fem|Number=Plur 3 nsubj _ _
3 bêlent bêler VERB _ Number=Plur|Person=3 0 root _ SpaceAfter=No
4 . . PUNCT _ _ 3 punct _ _

1-2 du _ _ _ _ _ _ _ _
1 de de ADP _ _ 3 case _ _
2 le le DET _ Number=Sing 3 det _ _
3 chèvres chèvre NOUN _ Number=Plur 4 nsubj _ _
4 bêle bêler VERB _ Number=Sing|Person=3 0 root _ _

`.replace(/^\d.*/gm, (line) => line.replaceAll(" ", "\t"));

/** Each gives "l'âne rêve" one parse. */
export const GRAMMARS = {
  "g.patr": `; Un âne
Rule {phrase} S -> N (Adv) V / V N
  <N agr> = <V agr>
  <S tête> <= <V tête>
  <V> == ~[agr: [nombre: duel]]
Let Singulier be <agr> = [nombre: {sg duel}] <genre> = !féminin
Define Passé as <out temps> = passé
Word l'âne: <cat> = N Singulier.
Word rêve: <cat> = V <agr nombre> = sg <tête> = rêver.
`,
  "g.fcfg": `# Un âne
% start S
S[SEM=<?v(?n)>, L=(?a+b)] -> N[AGR=?a, SEM=?n] V[AGR=?a, SEM=?v, +été]
N[AGR=sg, SEM=<âne>, X=(1)[Y->(1)]] -> "l'âne" | 'chèvre'
V[AGR=sg, SEM=<\\x.exists e.(rêver(e, x) & -dort(x))>] -> 'rêve'
V/N ->
`,
  "g.dcg": `% Un âne\ns(s(N, V)) --> n(N), vé(V).\nn(âne) --> ['l\\'âne'].\nvé(rêver) --> [rêve], { true }.\n`,
  "g.cfg": `S -> N Vé | Vé N  # un âne\nN -> "l'âne"\nVé -> 'rêve' |\n`,
  "g.pcfg": `S -> N Vé [1.0]\nN -> "l'âne" [0.25] | 'chèvre' [0.75]\nVé -> 'rêve' [1]\n`,
};

export const LEXICON = `\\w l'âne
\\c N
\\f Singulier

\\w rêve
\\c V
\\g rêver
\\f <agr nombre> = sg
   <tête> = rêver
`;

export const INPUTS = {
  "in.ana":
    "\\a %2%< n âne >%< v âner >%\n\\cat %2%N%V%\n\\fd %2%Singulier%%\n\\w l'âne\n\n\\a < v rêver >\n\\cat V\n\\w rêve\n\\n .\n",
  "in.txt": "l'âne rêve\nrêve\n",
  "in.jsonl": `{"id": 1, "sentence": "l'âne rêve"}\n{"tokens": ["l'âne", {"text": "été", "category": "V", "features": {"tête": "être"}}]}\n`,
  "in.conllu": `# sent_id = 1\n1\tl'âne\tâne\tN\t_\tCas=Nom\t2\tnsubj\t_\t_\n2\trêve\trêver\tV\t_\t_\t0\troot\t_\t_\n\n`,
};

export const CORPUS = "# Un âne\nl'âne rêve\n* rêve rêve\n";

export const PROGRAM = `% Un âne
:- op(700, xfx, rêve).
:- dynamic fait/1.
/* Ce qu'il fait */
'l\\'âne' rêve [été, "ici", 0'a, 1.5e3|_].
compte(N) :- findall(X, (X rêve _ ; fait(X)), L), ( L = [] -> N = 0 ; length(L, N) ).
s(N) --> [le], !, { compte(N) }.
`;
