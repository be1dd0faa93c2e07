/** The capacity step: the form, and then either the results or the student's own calculation. */

import { doesStep, setDoesStep } from "../workspace/automatic.js";
import { button } from "../workspace/controls.js";
import { h, patch } from "../workspace/elements.js";
import { allows, withheld } from "../workspace/help.js";
import { Derived } from "../workspace/steps/derived.js";
import { findingsCard, page } from "../workspace/steps/page.js";
import { t } from "../workspace/wording.js";
import { Exercise } from "./exercise.js";
import { Fields } from "./fields.js";
import { GraphCard } from "./graph.js";
import { inputCards } from "./inputs.js";
import { headline, resultCards } from "./results.js";
import { hasOwnInputs } from "./stored.js";

/** @import { Workspace } from "../workspace/types.js" */
/** @import { Capacity, Form, Graph } from "./types.js" */

/** @param {Form} form What must be read with the figure. */
const cautions = ({ spacing_doubt: doubt, warnings = [] }) => [
  !!doubt &&
    h("p", { class: "notice spacing-doubt" }, `${doubt} `, h("a", { href: "#line/spacing" }, t("Block signals"))),
  ...warnings.map((warning) => h("p", { class: "notice caution" }, warning)),
];

/** @param {Workspace} workspace */
export const capacityPage = (workspace) =>
  page(workspace, "capacity", (refresh) => {
    const { store } = workspace;
    /** @type {Derived<Form>} */
    const asked = new Derived(workspace, refresh);
    /** @type {Derived<Capacity>} */
    const worked = new Derived(workspace, refresh);
    /** @type {Derived<Graph>} */
    const laid = new Derived(workspace, refresh);
    const exercise = new Exercise(store, refresh);
    const graph = new GraphCard();
    const reveal = h("div", { class: "actions" });
    const results = h("div", { class: "stack results" });
    let revealed = false;
    /** @type {Form | null} It stays while there is no connection, so that typing can go on. */
    let form = null;
    /** The inputs as last seen, and the form of that moment: results wait for the next, as it may be incomplete. */
    let edited = { inputs: store.settled.capacity, form: asked.reply };

    /** @type {(label: string, automatic: boolean, name: string) => HTMLElement} */
    const mode = (label, automatic, name) => {
      const choose = () => {
        revealed = false;
        store.edit((doc) => setDoesStep(doc, "capacity", automatic));
      };
      return button(label, choose, {
        class: null,
        name,
        "aria-pressed": doesStep(store.doc, "capacity") === automatic,
      });
    };
    const toggle = () => {
      revealed = !revealed;
      refresh();
    };
    const startAfresh = () =>
      store.edit((doc) => {
        doc.capacity = { format: "capacity/1", prefilled: true };
      });

    function render() {
      if (edited.inputs !== store.settled.capacity) edited = { inputs: store.settled.capacity, form: asked.reply };
      form = asked.get("capacity/form/", exercise.request) ?? form;
      const givesAnswers = form?.may_be_automatic ?? false;
      const byHand = !givesAnswers || !doesStep(store.doc, "capacity");
      const complete = form?.complete ?? false;
      const shown = complete && givesAnswers && (!byHand || revealed);
      const waiting = form === edited.form;
      const found = shown ? (waiting ? worked.reply : worked.get("capacity/")) : null;
      exercise.element.hidden = !(complete && byHand);
      reveal.hidden = !(complete && byHand && givesAnswers);
      results.hidden = !shown;
      graph.element.hidden = !found;
      if (!form) return [asked.excuse];

      if (byHand) exercise.show(form);
      patch(
        reveal,
        button(revealed ? t("Hide the working") : t("Show the working and the graph"), toggle, { name: "reveal" }),
      );
      patch(
        results,
        found && byHand && h("div", { class: "card stack" }, headline(found)),
        found ? resultCards(found) : shown && byHand && worked.excuse,
      );
      graph.show(found && (waiting ? laid.reply : laid.get("capacity/graph/")), laid.excuse);
      const status = !complete
        ? h(
            "p",
            { class: "notice incomplete" },
            form.problem ?? t("Fill in the marked fields, and the capacity will be worked out."),
          )
        : byHand
          ? h(
              "p",
              {},
              allows("capacity", "that")
                ? t("Work the capacity out from these inputs, and enter your figures under them to have them checked.")
                : t("Work the capacity out from these inputs, and enter your figures under them."),
            )
          : found
            ? headline(found)
            : worked.excuse;
      return [
        h(
          "section",
          { class: "card outcome", "data-key": "outcome" },
          h("div", { class: "stack" }, status, complete && cautions(form), asked.problem && asked.excuse),
          h(
            "div",
            { class: "actions" },
            hasOwnInputs(store.doc) && button(t("Clear my inputs"), startAfresh, { name: "afresh" }),
            !givesAnswers && withheld(t("Your course withholds the calculation and the train graph.")),
            givesAnswers &&
              h(
                "div",
                { class: "segments", role: "group", "aria-label": t("Who calculates") },
                mode(t("Strilka calculates"), true, "automatic"),
                mode(t("I calculate"), false, "by-hand"),
              ),
          ),
        ),
        ...inputCards(new Fields(store, form, refresh)),
        complete && findingsCard(store.view?.findings, "capacity"),
      ];
    }
    return { render, below: [exercise.element, reveal, results, graph.element] };
  });
