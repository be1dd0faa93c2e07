import { find } from "../dom.js";
import { call } from "./api.js";
import { Bench } from "./bench.js";
import { Checking, isChecked } from "./checking.js";
import { button } from "./controls.js";
import { holdToCourse } from "./course.js";
import { identify } from "./drawing/entries.js";
import { fill, h } from "./elements.js";
import { keepForOffline, keepPictures } from "./keeping/offline.js";
import { openProject } from "./keeping/opening.js";
import { Pictures } from "./keeping/pictures.js";
import { Saving } from "./keeping/saving.js";
import { askAboutRivals } from "./keeping/status.js";
import { Editor } from "./plan/editor.js";
import { runShell } from "./shell.js";
import { switchSteps } from "./side/cards.js";
import { Store } from "./store.js";
import { messageOf, toast } from "./toast.js";
import { t } from "./wording.js";

/** @param {import("./keeping/drafts.js").Draft} opened */
function start(opened) {
  const store = new Store(opened.document);
  store.amend(identify);
  const pictures = new Pictures();
  for (const [key, data] of Object.entries(opened.pictures ?? {})) pictures.keep(key, data);
  const saving = new Saving(store, pictures, opened);
  holdToCourse(store);
  const checking = new Checking(store);
  const editor = new Editor(store, pictures);
  /** @type {import("./types.js").Workspace} */
  const workspace = {
    store,
    derive: (path, body) => call("POST", path, { ...body, document: store.settled }),
    plan: editor.control,
    toast,
    setAutomatic: (step, on, { clear = false } = {}) => switchSteps(editor, [step], on, clear),
  };
  askAboutRivals(saving);
  runShell(workspace, new Bench(editor, checking), saving);
  const main = find(document, "#main", HTMLElement);
  const tellBusy = () => main.setAttribute("aria-busy", String(!checking.problem && !isChecked(store)));
  store.on("change", tellBusy);
  checking.addEventListener("change", tellBusy);
  // It fails with no connection, when the copy that is kept is the one in use.
  keepForOffline(keepPictures(saving)).catch(() => {});
}

openProject().then(start, (error) => {
  const problem = [
    h("h1", {}, t("The project could not be opened")),
    h("p", {}, messageOf(error)),
    button(t("Try again"), () => location.reload()),
  ];
  fill(find(document, "#main", HTMLElement), h("div", { class: "problem" }, problem));
});
