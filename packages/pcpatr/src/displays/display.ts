import type { XmlOptions } from "@patr/render";

/** The values of PC-PATR's `set` commands that bear on what is shown. */
export interface Display extends XmlOptions {
  readonly tree: "full" | "flat" | "indented" | "xml" | "off";
  /** Whether every node's features are shown, or only the root's. */
  readonly allFeatures: boolean;
  readonly flatFeatures: boolean;
  readonly trim: boolean;
}
