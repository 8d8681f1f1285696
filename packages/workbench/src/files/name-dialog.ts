// The dialog that asks for a file's name.
import { byId, messageOf } from "../dom.ts";

interface Question {
  readonly title: string;
  readonly name: string;
  readonly action: string;
  /** Whether files may be chosen from the computer instead. */
  readonly canChoose?: boolean;
}

/** If `use` throws, the dialog stays open and shows why. It may give something to do once the dialog has closed. */
export function askForName(question: Question, use: (name: string) => (() => void) | undefined): void {
  const dialog = byId<HTMLDialogElement>("naming");
  const field = byId<HTMLInputElement>("file-name");
  byId("naming-title").textContent = question.title;
  byId("naming-action").textContent = question.action;
  byId("naming-error").textContent = "";
  byId("naming-choose").hidden = !question.canChoose;
  byId("naming-cancel").onclick = () => dialog.close();
  byId("naming-choose").onclick = () => {
    dialog.close();
    byId("adder").click();
  };
  dialog.onsubmit = (event) => {
    event.preventDefault();
    try {
      const then = use(field.value.trim());
      dialog.close();
      then?.();
    } catch (error) {
      byId("naming-error").textContent = messageOf(error);
    }
  };
  field.value = question.name;
  dialog.showModal();
  field.select();
}
