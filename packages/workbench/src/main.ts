/**
 * The web page. It shows what its workers find, and they ask the library.
 * @module workbench
 */

import { type Actions, byId, commandLetter } from "./dom.ts";
import { type Change, FilesPane } from "./files/pane.ts";
import { setUpSplitter, setUpTheme } from "./layout.ts";
import { Picker } from "./picker.ts";
import { grammarIn } from "./projects/project.ts";
import { PANES, Results } from "./results.ts";
import { Reviewer } from "./reviewer.ts";
import { setUpSettings, showSettings } from "./settings.ts";
import { Suggestions } from "./suggestions.ts";

/** The milliseconds without a keystroke after which each kind of change is acted on. */
const PAUSES: Record<Change, number> = { opened: 0, sources: 250, sentence: 80 };

const sentence = byId<HTMLInputElement>("sentence");

const actions: Actions = {
  reveal: (place, focus) => files.reveal(place, focus),
  trySentence(text, occurrence) {
    files.copy.setSentence(text);
    results.begin(occurrence);
    sentence.focus();
    sentence.scrollLeft = sentence.scrollWidth * (sentence.matches(":dir(rtl)") ? -1 : 1);
    results.choose(results.pane === "corpus" ? "tree" : results.pane);
  },
  accept({ options, example }) {
    const grammar = grammarIn(files.project.files);
    if (options) files.copy.setOptions(options);
    if (!example || !grammar) return;
    files.copy.edit({ name: grammar.name, text: example.grammar });
    files.copy.setSentence(example.sentence);
  },
};

const files = new FilesPane(actions, onChange);
const results = new Results(() => files.project, actions);
const reviewer = new Reviewer(files, results, actions);
const suggestions = new Suggestions(() => files.project, actions);
const pending = new Map<Results | Reviewer | Suggestions, ReturnType<typeof setTimeout>>();

function onChange(change: Change): void {
  const { project } = files;
  if (sentence.value !== project.sentence) sentence.value = project.sentence;
  if (change === "sentence") results.begin();
  else showSettings(project.options);
  if (change === "opened") {
    results.clear();
    reviewer.clear();
  }
  for (const part of change === "sentence" ? [results, suggestions] : [results, suggestions, reviewer]) {
    part.wait();
    clearTimeout(pending.get(part));
    const timer = setTimeout(() => part.refresh(), PAUSES[change]);
    pending.set(part, timer);
  }
}

/** Says whether the key is one of the page's own. */
function onKey(event: KeyboardEvent): boolean {
  const target = event.target as Element;
  const isInEditor = target.closest(".cm-editor") !== null;
  const command = event.ctrlKey || event.metaKey;
  const pane = event.altKey && !command ? PANES.find((_, index) => event.code === `Digit${index + 1}`) : undefined;
  const pages = isInEditor || command ? undefined : { PageUp: -1, PageDown: 1 }[event.key];
  if (pages) return results.turn(pages);
  if (pane) results.choose(pane);
  else if (command && event.key === "Enter") (isInEditor ? sentence : files.editor).focus();
  else if (commandLetter(event) === "s") files.save();
  // A field of text has an undo of its own. Anywhere else, it is the files that are meant.
  else return !isInEditor && !target.matches("input:not([type]), textarea") && files.editor.onHistoryKey(event);
  return true;
}

sentence.oninput = () => files.copy.setSentence(sentence.value);
setUpSettings((options) => files.copy.setOptions(options));
setUpTheme();
setUpSplitter();
// Nothing can be worked until there is a project.
new Picker(files).start().then(() => {
  document.body.inert = false;
  addEventListener("keydown", (event) => onKey(event) && event.preventDefault());
});
