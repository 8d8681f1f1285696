// The elements just below the root of an XML file, one at a time. Nothing outside the file is ever opened.
import { SourceError } from "@patr/text";
import { SaxesParser } from "saxes";
import type { Reporter } from "../patr/reporter.ts";

export interface Element {
  readonly name: string;
  readonly attributes: Readonly<Record<string, string | undefined>>;
  readonly children: Element[];
  /** All the text within it, and the offsets between which its content lies. */
  text: string;
  readonly start: number;
  end: number;
}

export const childrenOf = (parent: Element | undefined, name: string): Element[] =>
  parent?.children.filter((child) => child.name === name) ?? [];

/** Throws a `SourceError` at the first fault, since nothing after it can be trusted. */
export function readXml(reporter: Reporter, rootName: string, take: (element: Element) => void): void {
  const { text } = reporter.source;
  const skipped = text.length - text.trimStart().length;
  const parser = new SaxesParser({ position: false, xmlns: false } as const);
  const here = () => Math.min(skipped + parser.position, text.length);
  const fail = (message: string): never => {
    const end = Math.min(here(), text.trimEnd().length);
    throw new SourceError([{ severity: "error", message, span: reporter.source.span(Math.max(0, end - 1), end) }]);
  };
  const open: Element[] = [];
  const addText = (more: string) => {
    if (open.length > 1) open[open.length - 1].text += more;
  };
  parser.on("error", ({ message }) => fail(faultOf(message.replace(/\.$/, ""))));
  parser.on("text", addText);
  parser.on("cdata", addText);
  parser.on("opentag", ({ name, attributes }) => {
    reporter.memory.tick();
    if (open.length === 0 && name !== rootName) fail(`the outermost element should be ${rootName}, not ${name}`);
    open.push({ name, attributes, children: [], text: "", start: here(), end: here() });
  });
  parser.on("closetag", ({ isSelfClosing }) => {
    const element = open.pop() as Element;
    if (!isSelfClosing) element.end = text.lastIndexOf("<", here() - 1);
    if (open.length === 1) take(element);
    if (open.length <= 1) return;
    open[open.length - 1].children.push(element);
    addText(element.text);
  });
  parser.write(text.slice(skipped)).close();
}

function faultOf(message: string): string {
  if (message === "undefined entity") return "this entity is not one of XML's own, and no others are expanded";
  return `this is not well-formed XML: ${message}`;
}
