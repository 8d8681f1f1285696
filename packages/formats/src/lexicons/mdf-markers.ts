// Which marker of a Toolbox file plays which role.
import { PatrError } from "@patr/text";
import { tidy } from "./fields.ts";
import { type DictionaryOptions, markerOf } from "./formats.ts";

/** MDF's marker for each role, and then any other stem that FLEx writes with a writing system after it, as in `\g_Eng`. */
const USUAL = {
  word: ["lx"],
  homonym: ["hm"],
  citation: ["lc"],
  variant: ["va"],
  subentry: ["se"],
  main: ["mn"],
  sense: ["sn"],
  category: ["ps"],
  gloss: ["ge", "g"],
  definition: ["de", "d"],
  "paradigm-label": ["pdl"],
  "paradigm-form": ["pdv"],
  features: ["f"],
};
export type Role = keyof typeof USUAL;

const IN_GLOSS_LANGUAGE: readonly string[] = ["category", "gloss", "definition"] satisfies Role[];

export interface MdfMarkers {
  /** By marker: its role, or the feature path that gets its value. */
  readonly uses: ReadonlyMap<string, Role | readonly string[]>;
  readonly markerFor: Readonly<Record<Role, string>>;
}

/** `present` has the markers of the file, in the order in which they first occur. */
export function mdfMarkers(present: readonly string[], options: DictionaryOptions): MdfMarkers {
  const { markers = {}, writingSystem, glossLanguage } = options;
  const uses = new Map<string, Role | readonly string[]>();
  const markerFor = {} as Record<Role, string>;
  for (const [role, stems] of Object.entries(USUAL) as [Role, string[]][]) {
    const language = IN_GLOSS_LANGUAGE.includes(role) ? glossLanguage : writingSystem;
    const suffixed = (suffix: string) =>
      present.find((marker) => stems.some((stem) => marker.toLowerCase().startsWith(`\\${stem}_${suffix}`)));
    const usual = markerOf(stems[0]);
    const inLanguage = language === undefined ? undefined : suffixed(language.toLowerCase());
    const found = inLanguage ?? (present.includes(usual) ? usual : (suffixed("en") ?? suffixed("") ?? usual));
    markerFor[role] = markers[role] === undefined ? found : markerOf(markers[role]);
    if (markers[role] === undefined) uses.set(found, role);
  }
  for (const [key, marker] of Object.entries(markers)) {
    const path = tidy(/^<([^<>]*)>$/.exec(key)?.[1])?.split(" ");
    if (!path && !Object.hasOwn(USUAL, key))
      throw new PatrError(
        `a marker is named for a <path> or for one of ${Object.keys(USUAL).join(", ")}, not for ${key}`,
      );
    uses.set(markerOf(marker), path ?? (key as Role));
  }
  return { uses, markerFor };
}
