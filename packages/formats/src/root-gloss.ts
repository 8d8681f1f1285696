// The values of PC-PATR's `set rootgloss`, which bears on lexicon files and on ANA files.

export const ROOT_GLOSSES = ["off", "on", "leftheaded", "rightheaded", "all"] as const;

/** Which roots of an analysis give its root gloss. For a lexicon file, any but `off` reads the `\r` field. */
export type RootGloss = (typeof ROOT_GLOSSES)[number];
