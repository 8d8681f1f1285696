/**
 * The web page. It shows what its workers find, and they ask the library.
 * @module workbench
 */

import { type Actions, byId } from "./dom.ts";
import { setUpSplitter, setUpTheme } from "./layout.ts";
import { Picker } from "./picker.ts";
import { type Change, ProjectPane } from "./project-pane.ts";
import { EXAMPLES } from "./projects/examples.ts";
import type { Options } from "./projects/project.ts";
import { PANES, Results } from "./results.ts";
import { Reviewer } from "./reviewer.ts";

/** The milliseconds without a keystroke after which each kind of change is acted on. */
const PAUSES: Record<Change, number> = { opened: 0, sources: 250, sentence: 80 };

const sentence = byId<HTMLInputElement>("sentence");
const settings = [...byId("settings").querySelectorAll<HTMLInputElement>("[name]")];

const actions: Actions = {
  reveal: (place, focus) => projectPane.reveal(place, focus),
  trySentence(text) {
    projectPane.change({ sentence: text });
    sentence.focus();
    if (results.pane === "corpus") results.choose("tree");
  },
};

const projectPane = new ProjectPane(EXAMPLES[0], onChange);
const picker = new Picker(projectPane);
const results = new Results(() => projectPane.project, actions);
const reviewer = new Reviewer(projectPane, results, actions);
const pending = new Map<Results | Reviewer, ReturnType<typeof setTimeout>>();

function onChange(change: Change): void {
  const { project } = projectPane;
  if (sentence.value !== project.sentence) sentence.value = project.sentence;
  if (change === "sentence") results.tree.reset();
  if (change === "opened") {
    for (const field of settings) {
      const value = project.options[field.name as keyof Options];
      Object.assign(field, field.type === "checkbox" ? { checked: value } : { value: value ?? "" });
    }
    results.clear();
    reviewer.clear();
  } else picker.save();
  for (const part of change === "sentence" ? [results] : [results, reviewer]) {
    part.wait();
    clearTimeout(pending.get(part));
    const timer = setTimeout(() => part.refresh(), PAUSES[change]);
    pending.set(part, timer);
  }
}

function onKey(event: KeyboardEvent): void {
  const command = event.ctrlKey || event.metaKey;
  const pane = event.altKey && !command ? PANES.find((_, index) => event.code === `Digit${index + 1}`) : undefined;
  const turn =
    byId("tree").hidden || projectPane.editor.hasFocus ? undefined : { PageUp: -1n, PageDown: 1n }[event.key];
  if (pane) results.choose(pane);
  else if (turn && !command) results.tree.turn(turn);
  else if (command && event.key === "Enter") (projectPane.editor.hasFocus ? sentence : projectPane.editor).focus();
  else if (command && event.key === "s") projectPane.download();
  else return;
  event.preventDefault();
}

sentence.oninput = () => projectPane.change({ sentence: sentence.value });
for (const field of settings) {
  field.oninput = () => {
    const value = field.type === "checkbox" ? field.checked : field.value.trim();
    projectPane.change({ options: { ...projectPane.project.options, [field.name]: value || undefined } });
  };
}
addEventListener("keydown", onKey);
setUpTheme();
setUpSplitter();
picker.start();
