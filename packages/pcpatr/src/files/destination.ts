// What the text of a session needs on its way to a file, to the log or to the output.
import { withSentenceNumber } from "@patr/render";

export type WriteText = (text: string) => void;

/** On Windows, PC-PATR ends the lines of every file with CRLF, whatever it read, and FLEx depends on that. */
export const requiredNewline = (): string | undefined => (process.platform === "win32" ? "\r\n" : undefined);

/** The text with the line ends that a file must have on this system. */
export function forFile(text: string): string {
  const newline = requiredNewline();
  return newline ? text.replace(/\r\n?|\n/g, newline) : text;
}

/** A place that parses are written to. No two sentences get the same number there, so its XML ids are unique. */
export class Destination {
  readonly write: WriteText;
  readonly #numbers: { next: number };

  /** If `write` only leads to another destination, that one is given too, and the two share their numbers. */
  constructor(write: WriteText, beyond?: Destination) {
    this.write = write;
    this.#numbers = beyond ? beyond.#numbers : { next: 0 };
  }

  /** Gives a function that writes one sentence's XML, under the number `wanted` if no earlier sentence has passed it. */
  forXml(wanted: number): WriteText {
    const number = Math.max(wanted, this.#numbers.next);
    this.#numbers.next = number + 1;
    return (xml) => this.write(withSentenceNumber(xml, number));
  }
}
