// The list of errors and warnings under the editor.
import { type Actions, byId, counted, make, placeLink } from "../dom.ts";
import type { Problem } from "../protocol.ts";

const MAX_LISTED = 200;

/** The list opens when there are errors. Warnings leave it as it is. */
export function showProblems(problems: readonly Problem[], actions: Actions): void {
  const pane = byId<HTMLDetailsElement>("problems");
  const errors = problems.filter(({ severity }) => severity === "error");
  const warnings = problems.filter(({ severity }) => severity === "warning");
  const notes = problems.filter(({ severity }) => severity === "info");
  const counts = [
    errors.length && counted(errors.length, "error"),
    warnings.length && counted(warnings.length, "warning"),
    notes.length && counted(notes.length, "note"),
  ];
  const items = [...errors, ...warnings, ...notes]
    .slice(0, MAX_LISTED)
    .map(({ severity, message, place }) =>
      make("li", { class: severity }, place && placeLink(place, actions), message),
    );
  if (problems.length > MAX_LISTED)
    items.push(make("li", { class: "muted" }, `and ${problems.length - MAX_LISTED} more`));
  if (errors.length > 0 !== (pane.className === "error")) pane.open = errors.length > 0;
  pane.className = errors.length > 0 ? "error" : warnings.length > 0 ? "warning" : notes.length > 0 ? "info" : "clean";
  pane.querySelector("summary")?.replaceChildren(counts.filter(Boolean).join(", ") || "No problems");
  pane.querySelector("ul")?.replaceChildren(...items);
}
