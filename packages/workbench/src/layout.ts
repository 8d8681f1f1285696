// The user's choices of how the page looks.
import { byId } from "./dom.ts";
import { preference } from "./preferences.ts";

/** The share of the room that lies before a divider, in per cent. */
const SHARE = { least: 15, most: 85, step: 3 };

export function setUpTheme(): void {
  const menu = byId<HTMLSelectElement>("theme");
  const apply = () => document.documentElement.style.setProperty("color-scheme", menu.value);
  menu.value = preference.get("theme") ?? menu.value;
  apply();
  menu.onchange = () => {
    apply();
    preference.set("theme", menu.value);
  };
}

export function setUpSplitter(): void {
  const splitter = byId("splitter");
  const usual = Number(splitter.ariaValueNow);
  const moveTo = (share = usual) => {
    splitter.ariaValueNow = `${Math.round(share)}`;
    document.body.style.setProperty("--share", `${share}%`);
    preference.set("share", `${share}`);
  };
  moveTo(Number(preference.get("share")) || usual);
  makeDivider(splitter, moveTo);
}

/** Lets a line that divides its parent be dragged, or moved by the arrow keys. A double click asks for no share. */
export function makeDivider(divider: HTMLElement, onMove: (share?: number) => void): void {
  const moveTo = (share: number) => onMove(Math.min(SHARE.most, Math.max(SHARE.least, share)));
  const isUpright = () => divider.ariaOrientation === "vertical";
  divider.onpointerdown = (event) => {
    event.preventDefault();
    divider.setPointerCapture(event.pointerId);
  };
  divider.onpointermove = ({ pointerId, clientX, clientY }) => {
    if (!divider.hasPointerCapture(pointerId)) return;
    const { x, y, width, height } = (divider.parentElement as HTMLElement).getBoundingClientRect();
    moveTo(100 * (isUpright() ? (clientX - x) / width : (clientY - y) / height));
  };
  divider.ondblclick = () => onMove();
  divider.onkeydown = ({ key }) => {
    const direction = (isUpright() ? { ArrowLeft: -1, ArrowRight: 1 } : { ArrowUp: -1, ArrowDown: 1 })[key as never];
    if (direction) moveTo(Number(divider.ariaValueNow) + direction * SHARE.step);
  };
}
