// Why a sentence has no parse, or how its parses differ.
import { type Actions, byId, directionOf, make, matrix, picture, placeLink, prose } from "../dom.ts";
import type { Block, ExplanationView, SideView } from "../protocol.ts";

export function showExplanation({ sections }: ExplanationView, actions: Actions): void {
  const pane = byId("explanation");
  const shown = sections.map(({ heading, aside, blocks }) => {
    const title = make(aside ? "summary" : "h2", {}, prose(heading, actions));
    const body = blocks.map((block) => blockOf(block, actions));
    return make(aside ? "details" : "section", {}, title, body);
  });
  pane.replaceChildren(...shown);
  pane.scrollTop = 0;
  showClashes(pane);
  for (const aside of pane.querySelectorAll("details")) aside.ontoggle = () => showClashes(aside);
}

function blockOf(block: Block, actions: Actions): Element {
  switch (block.kind) {
    case "paragraph":
      return make("p", {}, prose(block.text, actions));
    case "list":
      return make("ul", {}, ...block.items.map((item) => make("li", {}, prose(item, actions))));
    case "excerpt": {
      const [before, marked, after] = block.parts;
      const line = make("code", {}, before, make("mark", {}, marked), after);
      return make("div", { class: "excerpt" }, line, placeLink(block.place, actions));
    }
    case "sides":
      return make("div", { class: "sides" }, ...block.sides.map((side) => sideOf(side, actions)));
    case "fragments": {
      const pieces = block.fragments.map(({ text, svg }) =>
        svg
          ? make("figure", { class: "fragment", "aria-label": text }, picture(svg))
          : make("bdi", { class: "fragment words" }, text),
      );
      const dir = directionOf(block.fragments.map(({ text }) => text).join(" "));
      return make("div", { class: "fragments", dir }, pieces);
    }
    case "tree": {
      const tree = picture(block.svg);
      for (const node of block.marked) tree.querySelector(`[data-node="${node}"]`)?.classList.add("clash");
      return make("div", { class: "analysis" }, tree);
    }
  }
}

function sideOf({ caption, origin, features }: SideView, actions: Actions): Element {
  const lines = [make("p", {}, prose(caption, actions)), make("p", { class: "muted" }, prose(origin, actions))];
  const structure = make("div", { class: "structure", tabindex: 0 }, matrix(features));
  return make("figure", {}, make("figcaption", {}, lines), structure);
}

/** Scrolls each structure so that its clash is in the middle. The pane itself stays where it is. */
function showClashes(within: Element): void {
  for (const structure of within.querySelectorAll(".structure")) {
    const clash = structure.querySelector(".clash")?.getBoundingClientRect();
    if (!clash) continue;
    const frame = structure.getBoundingClientRect();
    const down = clash.top - frame.top - Math.max(0, frame.height - clash.height) / 2;
    structure.scrollBy(Math.max(0, Math.min(clash.left - frame.left, clash.right - frame.right + 32)), down);
  }
}
