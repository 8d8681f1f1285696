// How the tree and its features share their pane, and how large the tree is drawn.
import { byId } from "../dom.ts";
import { makeDivider } from "../layout.ts";
import { preference } from "../preferences.ts";

/** The tree's share of the pane, in per cent, until the user moves the divider. So the features always have the rest. */
const SHARE = { beside: { least: 40, most: 56 }, stacked: { least: 30, most: 56 } };
/** In a pane of fewer pixels across, the features always go under the tree. */
const NARROW = 560;
/** The pixels that the tree's side needs around the drawing: its margins, and its two rows of controls. */
const AROUND = { width: 26, height: 72 };
const SCALE = { least: 0.05, most: 4, step: 1.25 };
/** A tree shrinks this far by itself, and then scrolls. Only Fit makes it smaller. */
const READABLE = 0.6;
const COMFORTABLE = 0.72;

type Arrangement = keyof typeof SHARE;

export class TreeLayout {
  readonly #pane = byId("tree");
  readonly #drawing = byId("drawing");
  readonly #divider = byId("divider");
  readonly #shares: Record<Arrangement, number> = { beside: 0, stacked: 0 };
  #size = { width: 1, height: 1 };
  #featuresWidth = 0;
  #arrangement: Arrangement = "beside";
  /** A number is a scale that the user has chosen. */
  #zoom: number | "readable" | "fit" = "readable";
  #scale = 1;

  constructor() {
    for (const each of ["beside", "stacked"] as const) this.#shares[each] = Number(preference.get(`tree.${each}`));
    makeDivider(this.#divider, (share = 0) => {
      this.#shares[this.#arrangement] = share;
      preference.set(`tree.${this.#arrangement}`, `${share}`);
      this.#layOut();
    });
    const zooms = {
      "+": () => this.#zoomBy(SCALE.step),
      "-": () => this.#zoomBy(1 / SCALE.step),
      0: () => this.#zoomTo("fit"),
    };
    byId("zoom-in").onclick = zooms["+"];
    byId("zoom-out").onclick = zooms["-"];
    byId("fit").onclick = zooms[0];
    this.#drawing.addEventListener("keydown", ({ key, ctrlKey, metaKey }) => {
      if (!ctrlKey && !metaKey && Object.hasOwn(zooms, key)) zooms[key as keyof typeof zooms]();
    });
    // A pinch on a touchpad comes as the wheel with Ctrl.
    this.#drawing.onwheel = (event) => {
      if (!event.ctrlKey) return;
      event.preventDefault();
      this.#zoomBy(SCALE.step ** Math.max(-1, Math.min(1, -event.deltaY / 50)));
    };
    new ResizeObserver(() => this.#layOut()).observe(this.#pane);
  }

  /** Puts a tree in the pane, with its root in view. `featuresWidth` is the pixels that its first matrix would like. */
  show(tree: SVGSVGElement, featuresWidth: number): void {
    this.#featuresWidth = featuresWidth;
    this.#size = { width: Number(tree.getAttribute("width")), height: Number(tree.getAttribute("height")) };
    this.#drawing.replaceChildren(tree);
    this.#layOut();
    this.#centre(tree.querySelector(".node"));
  }

  #layOut(): void {
    const { clientWidth: width, clientHeight: height } = this.#pane;
    if (width === 0) return;
    const scaleIn = (across: number, down: number) =>
      Math.min(1, (across - AROUND.width) / this.#size.width, (down - AROUND.height) / this.#size.height);
    const isLargerAbove =
      scaleIn(width, (height * SHARE.stacked.most) / 100) > scaleIn((width * SHARE.beside.most) / 100, height);
    const isStacked = width < NARROW || isLargerAbove;
    this.#arrangement = isStacked ? "stacked" : "beside";
    // Beside a wide matrix, a tree gives up some of its size.
    const across = Math.min(
      this.#size.width,
      Math.max(COMFORTABLE * this.#size.width, width - this.#featuresWidth - 2 * AROUND.width),
    );
    const needed = isStacked ? (this.#size.height + AROUND.height) / height : (across + AROUND.width) / width;
    const { least, most } = SHARE[this.#arrangement];
    const share = this.#shares[this.#arrangement] || Math.min(most, Math.max(least, 100 * needed));
    this.#pane.classList.toggle("stacked", isStacked);
    this.#pane.style.setProperty("--tree", `${share}%`);
    Object.assign(this.#divider, {
      ariaOrientation: isStacked ? "horizontal" : "vertical",
      ariaValueNow: Math.round(share),
    });
    const fit = scaleIn(this.#drawing.offsetWidth, this.#drawing.offsetHeight + AROUND.height - 1);
    const wanted = { fit, readable: Math.max(READABLE, fit) }[this.#zoom] ?? Number(this.#zoom);
    this.#scale = Math.min(SCALE.most, Math.max(SCALE.least, wanted));
    this.#drawing.style.setProperty("--scale", `${this.#scale}`);
    byId("zoom").textContent = `${Math.round(100 * this.#scale)}%`;
    byId("fit").ariaPressed = `${this.#zoom === "fit"}`;
  }

  #zoomBy(factor: number): void {
    this.#zoomTo(this.#scale * factor);
  }

  #zoomTo(zoom: number | "fit"): void {
    this.#zoom = zoom;
    this.#layOut();
    this.#centre(this.#drawing.querySelector('[aria-selected="true"]'));
  }

  #centre(node: Element | null): void {
    const [box, frame] = [node?.getBoundingClientRect(), this.#drawing.getBoundingClientRect()];
    if (box)
      this.#drawing.scrollBy(box.x + (box.width - frame.width) / 2 - frame.x, box.y - frame.height / 2 - frame.y);
  }
}
