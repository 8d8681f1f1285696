// The `Input` element of PC-PATR's XML: the words of an ANA file, with the analyses that are left.
// PC-PATR gives the words of every sentence the same ids. Here each id starts with the number of its sentence.
import { type Analysis, type AnaRecord, morphsOf } from "@patr/formats";
import { attribute, characters, ID_PREFIX } from "@patr/render";

const MORPH_ELEMENTS = { prefix: ["Prefix", "pfx"], root: ["Root", "rt"], suffix: ["Suffix", "sfx"] };
/** The parts of a morpheme: the field that has them, what separates them there, their element and their id. */
const PARTS = [
  ["u", "-", "UnderForm", "ul"],
  ["d", "-", "Decomp", "d"],
  ["cat", "=", "MorphCat", "mcat"],
  ["p", "=", "Prop", "p"],
  ["fd", "=", "FeatDesc", "fd"],
] as const;

const leaf = (element: string, id: string, text: string | undefined): string =>
  text === undefined ? "" : `<${element} id="${ID_PREFIX}${id}">${characters(text)}</${element}>\n`;
const branch = (element: string, id: string, inside: string): string =>
  `<${element} id="${ID_PREFIX}${id}">\n${inside}</${element}>\n`;

export function inputXml(records: readonly AnaRecord[]): string {
  const words = records.map((record, index) => {
    const n = index + 1;
    const capital = record.field("c")?.text.trim();
    const inside = [
      leaf("OrigWord", `w${n}`, record.word),
      ...record.analyses.map((analysis, at) => analysisXml(analysis, `${n}.${at + 1}`)),
      leaf("Format", `fmt${n}`, record.surrounding("f")?.replaceAll("\n", "\\n\n")),
      leaf("NonAlpha", `na${n}`, record.surrounding("n") ?? " "),
      capital && capital !== "0" ? `<Capital id="${ID_PREFIX}cap${n}"${attribute("value", capital)}/>\n` : "",
    ];
    return branch("Word", `word${n}`, inside.join(""));
  });
  return `<Input>\n${words.join("")}</Input>\n`;
}

function analysisXml(analysis: Analysis, n: string): string {
  let affixes = 0;
  const morphs = morphsOf(analysis.a).map(({ kind, name, category }, index) => {
    const m = `${n}.${index + 1}`;
    // A root has its category beside it, so the items of \cat are counted off among the affixes alone.
    const ordinal = kind === "root" ? 0 : affixes++;
    const parts = PARTS.map(([marker, separator, element, id]) => {
      const items = (marker === "cat" ? (category ?? analysis.cat) : analysis[marker])?.split(separator);
      return leaf(element, id + m, items?.[marker === "cat" ? ordinal : index] ?? items?.at(-1));
    });
    const [element, id] = MORPH_ELEMENTS[kind];
    return branch(element, id + m, leaf("Morph", `m${m}`, name) + parts.join(""));
  });
  const category = leaf("WordCat", `cat${n}`, analysis.cat?.split(" ")[0]);
  return branch("WordParse", `parse${n}`, branch("Morphs", `a${n}`, morphs.join("")) + category);
}
