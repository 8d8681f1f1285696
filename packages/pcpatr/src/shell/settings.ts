// PC-PATR's `set` options.
import { FINAL_PUNCTUATION, type Markers, ROOT_GLOSSES, type RootGloss, USUAL_MARKERS } from "@patr/formats";
import type { Display } from "../displays/display.ts";
import { type CommandLine, keysOf } from "./line.ts";

/** The options that are on or off, as they start. The chart always ends, so `check-cycles` changes nothing. */
const SWITCHES = {
  "check-cycles": true,
  failures: false,
  gloss: true,
  "promote-defaults": true,
  "property-is-feature": false,
  "recognize-only": false,
  timing: false,
  "top-down-filter": true,
  "trim-empty-features": true,
  unification: true,
  verbose: false,
  warnings: true,
  "write-ample-parses": false,
};
/** Those that `set kimmo` has for the word grammar. */
const KIMMO_SWITCHES = { "check-cycles": true, "promote-defaults": true, "top-down-filter": true };
/** What `load kimmo` loads, with the file that it reads if none is named. */
export const KIMMO_PARTS = { rules: "rules.rul", lexicon: "lexicon.lex", grammar: "grammar.grm" };
export type KimmoPart = keyof typeof KIMMO_PARTS;
const OTHERS = [
  "ambiguities",
  "ample-dictionary",
  "comment",
  "features",
  "final-punctuation",
  "kimmo",
  "limit",
  "marker",
  "rootgloss",
  "tree",
] as const;
const OPTIONS = [...keysOf(SWITCHES), ...OTHERS].sort();
const MARKERS = {
  record: "record",
  word: "word",
  category: "category",
  features: "features",
  gloss: "gloss",
  rootgloss: "rootGloss",
} as const;
const USUAL_COMMENT = ";";

const onOff = (isOn: boolean): string => (isOn ? "ON" : "OFF");

export class Settings {
  readonly switches = { ...SWITCHES };
  readonly kimmo = { ...KIMMO_SWITCHES };
  ambiguities = 10;
  /** In seconds; 0 for none. */
  limit = 0;
  /** Empty if there are no comments. Until it is set, that of each grammar and lexicon is detected. */
  fileComment: string | undefined;
  tree: Display["tree"] = "full";
  features = { features: true, allFeatures: false, flatFeatures: false };
  finalPunctuation: readonly string[] = FINAL_PUNCTUATION;
  markers: Markers = USUAL_MARKERS;
  rootGloss: RootGloss = "off";

  /** A command or a sentence, without its comment. */
  uncommented(line: string): string {
    const comment = this.fileComment ?? USUAL_COMMENT;
    return (comment ? line.split(comment, 1)[0] : line).trim();
  }

  set(line: CommandLine): void {
    const option = line.keyword(OPTIONS);
    if (option === "ambiguities") this.ambiguities = line.number();
    else if (option === "limit") this.limit = line.seconds();
    else if (option === "comment") this.fileComment = [...line.rest][0] ?? "";
    else if (option === "features") this.#setFeatures(line);
    else if (option === "final-punctuation") this.finalPunctuation = line.rest.match(/\S+/g) ?? [line.word("a mark")];
    else if (option === "rootgloss") this.rootGloss = line.keyword(ROOT_GLOSSES);
    else if (option === "tree") this.tree = line.keyword(["full", "flat", "indented", "xml", "off"], { on: "full" });
    else if (option === "marker")
      this.markers = { ...this.markers, [MARKERS[line.keyword(keysOf(MARKERS))]]: line.word("a marker") };
    // This is for the built-in AMPLE. It is checked, and has nothing to act on.
    else if (option === "ample-dictionary") line.keyword(["split", "unified"]);
    else if (option === "kimmo") this.kimmo[line.keyword(keysOf(KIMMO_SWITCHES))] = line.isOn();
    else this.switches[option] = line.isOn();
  }

  #setFeatures(line: CommandLine): void {
    const value = line.keyword(["on", "off", "top", "all", "full", "flat"]);
    this.features.features = value !== "off";
    if (value === "top" || value === "all") this.features.allFeatures = value === "all";
    if (value === "full" || value === "flat") this.features.flatFeatures = value === "flat";
  }

  /** The lines of `status`. */
  describe(): string[] {
    const { switches, markers, features } = this;
    const manner = `${features.allFeatures ? "ALL" : "TOP"} and ${features.flatFeatures ? "FLAT" : "FULL"}`;
    return [
      `Ambiguity limit is ${this.ambiguities}`,
      `Comment character is ${(this.fileComment ?? USUAL_COMMENT) || "(none)"}`,
      `Failures display is ${onOff(switches.failures)}`,
      `Feature display is ${features.features ? manner : "OFF"}`,
      `Gloss display is ${onOff(switches.gloss)}`,
      `Parse time is ${this.limit ? `limited to ${this.limit} seconds` : "unlimited"}`,
      `Record marker is   ${markers.record}`,
      `Word marker is     ${markers.word}`,
      `Category marker is ${markers.category}`,
      `Feature marker is  ${markers.features}`,
      `Gloss marker is    ${markers.gloss}`,
      `Timing is ${onOff(switches.timing)}`,
      `Tree display is ${this.tree.toUpperCase()}`,
      `Trim-empty-features display is ${onOff(switches["trim-empty-features"])}`,
      `Unification is ${onOff(switches.unification)}`,
      `Verbose output is ${onOff(switches.verbose)}`,
      `Warning display is ${onOff(switches.warnings)}`,
      `Sentence final punctuation is ${this.finalPunctuation.join(" ")}`,
      `Root gloss is ${this.rootGloss.toUpperCase()}`,
    ];
  }

  /** Commands that bring a new session to these settings. */
  commands(): string[] {
    const { features, allFeatures, flatFeatures } = this.features;
    const comment = this.fileComment ?? USUAL_COMMENT;
    const isUsual = `${this.finalPunctuation}` === `${FINAL_PUNCTUATION}`;
    const punctuation = isUsual ? [] : [`final-punctuation ${this.finalPunctuation.join(" ")}`];
    // Comments are off while the marks are given, since one of them may be the comment character.
    const marks = [
      "comment",
      ...punctuation,
      ...keysOf(MARKERS).map((name) => `marker ${name} ${this.markers[MARKERS[name]]}`),
      `comment ${comment}`.trim(),
    ];
    return [
      ...(this.fileComment === undefined ? marks.slice(1, -1) : marks),
      `ambiguities ${this.ambiguities}`,
      `limit ${this.limit}`,
      `features ${allFeatures ? "ALL" : "TOP"}`,
      `features ${flatFeatures ? "FLAT" : "FULL"}`,
      `features ${onOff(features)}`,
      `rootgloss ${this.rootGloss}`,
      `tree ${this.tree.toUpperCase()}`,
      ...Object.entries(this.switches).map(([name, isOn]) => `${name} ${onOff(isOn)}`),
      ...Object.entries(this.kimmo).flatMap(([name, isOn]) => (isOn ? [] : `kimmo ${name} OFF`)),
    ].map((setting) => `set ${setting}`);
  }
}
