/** The note's step: its tabs, each with an address such as `#note/text`, beside the preview. */

import { eachFrame, h, patch } from "../workspace/elements.js";
import { STEPS } from "../workspace/steps/list.js";
import { t } from "../workspace/wording.js";
import { FileList } from "./files.js";
import { noteOf } from "./manuscript.js";
import { Preview } from "./preview.js";
import { moreSources, referenceList } from "./references.js";
import { Sections } from "./sections.js";
import { settingsForm } from "./settings.js";
import { titleForm } from "./title.js";
import { Typesetting } from "./typesetting.js";

/** @import { Child } from "../workspace/elements.js" */
/** @import { Saving } from "../workspace/keeping/saving.js" */
/** @import { Panel, Workspace } from "../workspace/types.js" */
/** @import { Desk } from "./types.js" */

const TYPING_PAUSE_MS = 200;

/** @type {Record<string, string>} */
const TABS = {
  title: t("Title page"),
  text: t("Text and figures"),
  references: t("References"),
  settings: t("Page settings"),
  files: t("Files"),
  preview: t("Preview"),
};

/**
 * @param {Workspace} workspace
 * @param {Saving} saving
 * @returns {Panel}
 */
export function notePage(workspace, saving) {
  const { store } = workspace;
  const [head, content] = [h("header"), h("div", { class: "stack" })];
  let [tab, open, toFocus] = ["title", false, ""];
  const refresh = eachFrame(() => open && render());
  const typesetting = new Typesetting(saving);
  const files = new FileList(saving);
  const preview = new Preview(typesetting, files);
  const focus = (/** @type {string} */ selector) => {
    toFocus = selector;
    refresh();
  };
  /** @type {Desk} */
  const desk = { workspace, store, saving, typesetting, refresh, focus, turnTo: preview.turnTo.bind(preview) };
  const sections = new Sections(desk);
  const source = moreSources(desk);
  const look = (/** @type {string} */ name) => {
    preview.choose(name);
    location.hash = "#note/preview";
  };
  /** @type {Record<string, () => Child[]>} */
  const forms = {
    title: titleForm(desk),
    text: () => sections.render(),
    references: referenceList(desk),
    settings: settingsForm(desk),
    files: () => files.render(look),
  };
  const forming = h("div", { class: "note-forms stack" }, content, source);
  const element = h("div", { class: "note-step" }, head, forming, preview.element);
  takePictures(element, sections, () => open && tab === "text");

  /** Only the server judges the hand tables, so its count is asked too. */
  const printsFindings = () =>
    noteOf(store.doc).findings !== false && !!(store.view?.findings.length || typesetting.edition?.findings);

  function render() {
    const links = Object.entries(TABS).map(([key, title]) =>
      h("a", { href: `#note/${key}`, "data-tab": key, "aria-current": key === tab && "page" }, title),
    );
    patch(
      head,
      h("h1", {}, STEPS.note),
      h("nav", { class: "step-tabs", "aria-label": STEPS.note }, links),
      printsFindings() &&
        h("a", { href: "#note/settings", class: "prints-findings" }, t("The note will list the check's findings")),
      files.mainButton(),
    );
    element.dataset.open = tab;
    source.hidden = tab !== "references";
    patch(content, forms[tab]?.() ?? []);
    const wanted = toFocus && forming.querySelector(toFocus);
    if (wanted instanceof HTMLElement) wanted.focus();
    toFocus = "";
    // The outline tells of overlong sections even where there is no room for the preview.
    typesetting.want(tab === "text" || preview.element.offsetParent !== null);
  }

  // A key changes only counts and marks round its field, which can wait for a pause.
  let timer = 0;
  const refreshAtPause = () => {
    clearTimeout(timer);
    if (document.activeElement instanceof HTMLTextAreaElement) timer = setTimeout(refresh, TYPING_PAUSE_MS);
    else refresh();
  };
  store.on("change", refreshAtPause);
  typesetting.addEventListener("change", refreshAtPause);
  store.on("view", refresh);
  files.addEventListener("change", refresh);
  addEventListener("resize", refresh);
  // The shell hides a step and shows it again at each change of tab.
  let left = true;
  return {
    element,
    show() {
      const [, named = "", section] = location.hash.split("/");
      const [before, returning] = [tab, left];
      if (Object.hasOwn(TABS, named)) tab = named;
      if (section) sections.open = new URLSearchParams(`key=${section}`).get("key") ?? "";
      [open, left] = [true, false];
      if (tab !== before) forming.scrollTop = 0;
      if (returning || tab === "files") files.load();
      if (returning) preview.resume();
      render();
      if (tab === "title" || tab === "text") preview.turnTo(tab === "title" ? tab : sections.open);
      if (tab === "references") preview.turnTo(tab);
    },
    hide() {
      open = false;
      queueMicrotask(() => {
        left = !open;
        if (left) typesetting.want(false);
      });
    },
  };
}

/**
 * A file dropped anywhere on the step is caught, since the browser would open it in the workspace's place.
 * @param {HTMLElement} step
 * @param {Sections} sections
 * @param {() => boolean} writing
 */
function takePictures(step, sections, writing) {
  step.addEventListener("dragover", (event) => event.dataTransfer?.types.includes("Files") && event.preventDefault());
  step.addEventListener("drop", (event) => {
    const files = [...(event.dataTransfer?.files ?? [])];
    if (!files.length || !(event.target instanceof Element)) return;
    event.preventDefault();
    sections.open = event.target.closest("[data-section]")?.getAttribute("data-section") ?? sections.open;
    sections.takeFigures(files, event.target);
    if (!writing()) location.hash = "#note/text";
  });
  document.addEventListener("paste", (event) => {
    const files = [...(event.clipboardData?.files ?? [])];
    // Word puts a picture of the copied text beside the text itself.
    if (!writing() || !files.length || event.clipboardData?.getData("text/plain").trim()) return;
    event.preventDefault();
    sections.takeFigures(files, event.target);
  });
}
