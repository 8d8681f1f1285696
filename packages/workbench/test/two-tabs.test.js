// Two tabs and another editor work on one file in a random order, while every message between the tabs, the browser's
// storage and the disk is delayed at random. Each edit adds a line of its own, so a line that is nowhere has been lost.
import { setImmediate } from "node:timers/promises";
import { PatrError } from "@patr/text";
import fc from "fast-check";
import { expect, test } from "vitest";
import { edited, NO_EDITS } from "../src/projects/edits.ts";
import { WorkingCopy } from "../src/projects/working-copy.ts";

const NAME = "/w/g.patr";
const linesOf = (text) => text.split("\n").filter(Boolean);

class World {
  disk = "";
  version = 0;
  stored;
  tabs = [];
  /** The steps of messages that are under way. */
  pending = [];
  written = new Set();
  /** The lines that the user has had before her, and has chosen to give up. */
  givenUp = new Set();
  writes = 0;
  saves = 0;
  errors = [];

  delay() {
    return new Promise((resolve) => this.pending.push(resolve));
  }

  /** Does something at the other end, after one delay, and answers after another. */
  async remotely(work) {
    await this.delay();
    try {
      return structuredClone(work());
    } finally {
      await this.delay();
    }
  }

  origin() {
    const files = [{ name: NAME, role: "grammar", text: this.disk, disk: { version: `${this.version}` } }];
    return { id: "given:g", title: "g", files, options: {}, sentence: "" };
  }

  write(text) {
    this.disk = text;
    this.version++;
    for (const index of [0, 1]) this.delay().then(() => this.tabs[index].readDisk());
  }

  /** Opens a tab, or reloads it. What the old page had under way never arrives. */
  open(index) {
    const fromThisPage = (work) =>
      this.remotely(() => (this.tabs[index] === copy ? work() : undefined)).then((answer) =>
        this.tabs[index] === copy ? answer : new Promise(() => {}),
      );
    const update = (_, change) =>
      fromThisPage(() => {
        const changed = change(structuredClone(this.stored));
        if (changed) this.delay().then(() => this.tabs[1 - index].sync());
        this.stored = structuredClone(changed) ?? this.stored;
        return this.stored;
      });
    const disk = {
      read: () => fromThisPage(() => this.origin()),
      save: (file) =>
        fromThisPage(() => {
          if (file.disk.version !== `${this.version}`) throw new PatrError("it changed meanwhile");
          // A save may drop from the disk only what the user has given up.
          expect(
            linesOf(this.disk).filter((line) => !linesOf(file.text).includes(line) && !this.givenUp.has(line)),
          ).toEqual([]);
          expect(++this.writes).toBeLessThanOrEqual(this.saves);
          this.write(file.text);
        }),
    };
    const listener = { changed() {}, cannotStore: (error) => this.errors.push(error) };
    const copy = new WorkingCopy(this.origin(), structuredClone(this.stored) ?? NO_EDITS, { update }, disk, listener);
    this.tabs[index] = copy;
    copy.readDisk();
  }

  newLine() {
    const line = `line ${this.written.size}`;
    this.written.add(line);
    return `${line}\n`;
  }

  giveUp(text, kept) {
    for (const line of linesOf(text)) if (!linesOf(kept).includes(line)) this.givenUp.add(line);
  }

  async deliver(choice) {
    this.pending.splice(choice % this.pending.length, 1)[0]?.();
    await setImmediate();
  }

  async settle(choice) {
    await setImmediate();
    while (this.pending.length > 0) await this.deliver(choice);
  }
}

const fileIn = (tab) => tab.project.files[0];

const ACTIONS = {
  type: (world, tab) => tab.edit({ name: NAME, text: fileIn(tab).text + world.newLine() }),
  typeSentence: (_, tab, choice) => tab.setSentence(`${choice}`),
  changeDisk: (world) => world.write(world.disk + world.newLine()),
  save(world, tab) {
    world.saves++;
    tab.save(NAME).catch((error) => error instanceof PatrError || world.errors.push(error));
  },
  download: (_, tab) => tab.noteDownload(NAME),
  drop(world, tab) {
    const { text, original } = fileIn(tab);
    const dropped = world.newLine();
    // An unedited file is replaced, in plain sight and as an edit that can be undone.
    if (text === original) world.giveUp(text, dropped);
    tab.add({ name: "g.patr", role: "grammar", text: dropped });
  },
  revert(world, tab) {
    const { text, original, conflict } = fileIn(tab);
    if (conflict) return;
    world.giveUp(text, original);
    tab.revert(NAME);
  },
  choose(world, tab, choice) {
    const { text, conflict } = fileIn(tab);
    if (!conflict) return;
    world.giveUp(...(choice % 2 ? [conflict.text, text] : [text, conflict.text]));
    tab.choose(NAME, choice % 2 ? "present" : "other");
  },
  // The browser asks before it leaves a page that has something to lose.
  reload: (world, tab) => tab.isAtRisk || world.open(world.tabs.indexOf(tab)),
  deliver: (world, _, choice) => world.deliver(choice),
  settle: (world, _, choice) => world.settle(choice),
};

const names = [...Object.keys(ACTIONS), "type", "type", "save", "choose", ...Array(12).fill("deliver")];
const step = fc.tuple(fc.constantFrom(...names), fc.nat(1), fc.nat(11));

test("random edits, saves, reloads and changes on disk in two tabs never lose text without asking", async () => {
  const seen = { saves: 0, conflicts: new Set() };
  const property = fc.asyncProperty(fc.array(step, { maxLength: 80, size: "max" }), async (steps) => {
    const world = new World();
    for (const index of [0, 1]) world.open(index);
    for (const [name, index, choice] of steps) {
      await ACTIONS[name](world, world.tabs[index], choice);
      seen.conflicts.add(fileIn(world.tabs[index]).conflict?.from);
    }
    await world.settle(0);
    expect(world.errors).toEqual([]);
    const texts = (world.stored?.files ?? []).flatMap(({ draft, conflicts = [] }) => [draft ?? [], conflicts].flat());
    const kept = new Set([world.disk, ...texts.map(({ text }) => text)].flatMap(linesOf));
    expect([...world.written].filter((line) => !kept.has(line) && !world.givenUp.has(line))).toEqual([]);
    // Both tabs end by showing what a third would open.
    const { files } = edited(world.origin(), world.stored ?? NO_EDITS);
    for (const tab of world.tabs) expect(tab.project.files).toEqual(files);
    seen.saves += world.writes;
  });
  await fc.assert(property, { numRuns: Number(process.env.RUNS ?? 600) });
  expect(seen.saves).toBeGreaterThan(100);
  expect(seen.conflicts).toEqual(new Set([undefined, "origin", "tab", "opened", "download"]));
});
