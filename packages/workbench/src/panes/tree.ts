// One parse: its tree, and the features and the rule of the node that is chosen.
import { type Actions, byId, directionOf, make, matrix, picture, prose } from "../dom.ts";
import { FOLDED, type TreeChoice, type TreeView } from "../protocol.ts";
import { TreeLayout } from "./tree-layout.ts";

export class TreePane {
  readonly #actions: Actions;
  readonly #onChoice: () => void;
  readonly #drawing = byId("drawing");
  readonly #rankField = byId<HTMLInputElement>("rank");
  readonly #pathField = byId<HTMLInputElement>("path");
  readonly #builtBox = byId<HTMLInputElement>("built");
  readonly #unfoldedBox = byId<HTMLInputElement>("unfolded");
  readonly #layout = new TreeLayout();
  #view: TreeView | undefined;
  /** Whether the path came from a click. Such a one is about one sentence, while one that was typed stays. */
  #isPathClicked = false;
  #rank = 0n;
  #node = 0;

  constructor(actions: Actions, onChoice: () => void) {
    this.#actions = actions;
    this.#onChoice = onChoice;
    byId("previous").onclick = () => this.turn(-1n);
    byId("next").onclick = () => this.turn(1n);
    this.#rankField.onchange = () => this.#turnTo(BigInt(this.#rankField.value.replace(/\D/g, "")) - 1n);
    this.#pathField.oninput = () => {
      this.#isPathClicked = false;
      onChoice();
    };
    this.#builtBox.onchange = onChoice;
    this.#unfoldedBox.onchange = onChoice;
    this.#drawing.onclick = ({ target }) => this.#choose(numberOf(target, "node"));
    this.#drawing.onkeydown = (event) => this.#move(event);
    byId("features").onclick = ({ target }) => this.#narrow(numberOf(target, "cell"));
  }

  get choice(): TreeChoice {
    const path = this.#pathField.value.match(/[^\s<>]+/g) ?? [];
    return {
      rank: this.#rank,
      node: this.#node,
      path,
      asBuilt: this.#builtBox.checked,
      unfolded: this.#unfoldedBox.checked,
    };
  }

  /** Goes back to the root of the first parse. */
  reset({ path = false } = {}): void {
    this.#rank = 0n;
    this.#node = 0;
    if (path || this.#isPathClicked) this.#pathField.value = "";
  }

  turn(pages: bigint): void {
    this.#turnTo(this.#rank + pages);
  }

  show(view: TreeView): void {
    const { rank, count, probability, nodes, node } = view;
    const hadFocus = this.#drawing.contains(document.activeElement);
    const features = matrix(view.features);
    if (view.svg !== this.#view?.svg) this.#layout.show(drawn(view), Number(features.getAttribute("width")));
    this.#view = view;
    this.#rank = rank;
    this.#node = node;
    this.#mark(hadFocus);
    this.#rankField.value = `${rank + 1n}`;
    this.#rankField.style.width = `${this.#rankField.value.length + 3}ch`;
    byId("total").textContent = `of ${view.isCounted ? "" : "at least "}${count.toLocaleString("en")}`;
    byId("previous").ariaDisabled = `${rank === 0n}`;
    byId("next").ariaDisabled = `${rank + 1n === count}`;
    byId("probability").textContent = probability === undefined ? "" : `probability ${probability.toPrecision(3)}`;
    const { category, words, maker } = nodes[node];
    byId("made").replaceChildren(
      make("h2", {}, make("bdi", {}, category), " ", make("bdi", { class: "words" }, words || "(no words)")),
      make("p", {}, prose(maker, this.#actions)),
    );
    const meaning = view.meaning ? [make("p", { class: "meaning" }, view.meaning)] : [];
    byId("features").replaceChildren(...interlinear(view), ...meaning, features);
  }

  #turnTo(rank: bigint): void {
    const last = (this.#view?.count ?? 1n) - 1n;
    this.#rank = rank < 0n ? 0n : rank > last ? last : rank;
    this.#node = 0;
    this.#onChoice();
  }

  #choose(node: number | undefined): void {
    if (node === undefined || !this.#view?.nodes[node]) return;
    this.#node = node;
    this.#mark(true);
    const { place } = this.#view.nodes[node];
    if (place) this.#actions.reveal(place, false);
    this.#onChoice();
  }

  #mark(focus: boolean): void {
    for (const element of this.#drawing.querySelectorAll<SVGElement>(".node")) {
      const isChosen = numberOf(element, "node") === this.#node;
      element.ariaSelected = `${isChosen}`;
      element.tabIndex = isChosen ? 0 : -1;
      if (isChosen && focus) element.focus();
    }
  }

  #move(event: KeyboardEvent): void {
    const nodes = this.#view?.nodes ?? [];
    const { parent, place } = nodes[this.#node];
    if (event.key === "Enter" && !event.ctrlKey && !event.metaKey && place) this.#actions.reveal(place, true);
    else if (event.key === "ArrowUp") this.#choose(parent);
    else if (event.key === "ArrowDown") this.#choose(nodes.findIndex((other) => other.parent === this.#node));
    else if (event.key === "ArrowLeft") this.#choose(this.#beside(-1));
    else if (event.key === "ArrowRight") this.#choose(this.#beside(1));
    else return;
    event.preventDefault();
  }

  /** The next node in the same row as it is drawn, which may be mirrored. */
  #beside(step: number): number | undefined {
    const placed = [...this.#drawing.querySelectorAll<SVGGElement>(".node")].map((element) => {
      return { node: numberOf(element, "node"), box: element.getBBox() };
    });
    const { box } = placed[this.#node];
    const row = placed.filter((other) => Math.abs(other.box.y - box.y) < box.height).sort((a, b) => a.box.x - b.box.x);
    return row[row.indexOf(placed[this.#node]) + step]?.node;
  }

  /** A click on a feature shows that feature alone, and one on the outermost brackets steps out again. */
  #narrow(cell: number | undefined): void {
    const features = this.#view?.features;
    if (cell === undefined || typeof features !== "object" || "term" in features || !getSelection()?.isCollapsed)
      return;
    const inner: string[] = [];
    for (let at = features.cells[cell]; at.parent !== undefined; at = features.cells[at.parent])
      if (at.label !== FOLDED) inner.unshift(at.label);
    const { path } = this.choice;
    this.#pathField.value = (inner.length > 0 ? [...path, ...inner] : path.slice(0, -1)).join(" ");
    this.#isPathClicked = true;
    this.#onChoice();
  }
}

function interlinear({ interlinear: words }: TreeView): HTMLElement[] {
  const columns = words.map((rows) =>
    make(
      "div",
      {},
      rows.map((row) => make("bdi", {}, row)),
    ),
  );
  return words.length > 0 ? [make("div", { class: "interlinear", dir: directionOf(words[0][0]) }, columns)] : [];
}

function drawn({ svg, nodes }: TreeView): SVGSVGElement {
  const tree = picture(svg);
  tree.role = "tree";
  tree.ariaLabel = "The parse";
  const levels: number[] = [];
  for (const [index, element] of tree.querySelectorAll(".node").entries()) {
    const { category, words, parent } = nodes[index];
    levels.push(parent === undefined ? 1 : levels[parent] + 1);
    Object.assign(element, { role: "treeitem", ariaLabel: `${category} ${words}`.trim(), ariaLevel: levels[index] });
  }
  return tree;
}

function numberOf(target: EventTarget | null, kind: "node" | "cell"): number | undefined {
  const number = (target as Element).closest<SVGElement>(`.${kind}`)?.dataset[kind];
  return number === undefined ? undefined : Number(number);
}
