// The form with a project's settings.
import { byId } from "./dom.ts";
import type { Options } from "./projects/project.ts";

const fields = () => byId("settings").querySelectorAll<HTMLInputElement>("[name]");

export function setUpSettings(onChange: (options: Options) => void): void {
  for (const field of fields()) field.oninput = () => onChange({ [field.name]: valueIn(field) || undefined });
}

/** A field that is being typed in is left alone. */
export function showSettings(options: Options): void {
  for (const field of fields()) {
    const value = options[field.name as keyof Options] ?? "";
    if (field.type === "checkbox") field.checked = Boolean(value);
    else if (field === document.activeElement) continue;
    else if (typeof value !== "object") field.value = `${value}`;
    else field.value = `${Object.entries(value).map((pair) => pair.join("="))}`;
  }
}

function valueIn(field: HTMLInputElement): unknown {
  const text = field.value.trim();
  if (field.type === "checkbox") return field.checked;
  if (field.name !== "markers" || !text) return text;
  const pairs = text.split(",").map((pair) => pair.split("=").map((side) => side.trim()));
  const whole = pairs.filter((pair) => pair.length === 2 && !pair.includes(""));
  field.setCustomValidity(whole.length < pairs.length ? "Write pairs such as word=lx, with commas between them." : "");
  return Object.fromEntries(whole);
}
