/** Says whether the work is safe, and asks what to do when two tabs disagree. */

import { button } from "../controls.js";
import { openDialog } from "../dialog.js";
import { h } from "../elements.js";
import { icon } from "../icons.js";
import { setup } from "../setup.js";
import { messageOf } from "../toast.js";
import { t } from "../wording.js";

/** @import { Saving } from "./saving.js" */

/** @param {Saving} saving */
export function saveStatus({ unsaved, failure, kept }) {
  const state = !unsaved ? "saved" : !failure ? "saving" : failure.status === 0 && kept ? "offline" : "failed";
  const words = {
    saved: t("Saved"),
    saving: t("Saving…"),
    offline: t("No connection: kept in this browser"),
    failed: t("Not saved"),
  };
  const sign = state === "saved" ? icon("done") : state !== "saving" && icon("warning");
  return h("p", { class: "save-status", "data-state": state }, sign, words[state]);
}

/** @param {Saving} saving */
export function saveProblem({ unsaved, failure, kept, rival }) {
  if (!unsaved || !failure || rival || (failure.status === 0 && kept)) return null;
  const signIn = [401, 403, 404].includes(failure.status);
  return h(
    "p",
    { class: "notice error", role: "alert", "data-key": "saving" },
    `${t("The server has not saved your latest changes.")} ${failure.message} `,
    kept ? t("They are kept in this browser.") : t("Do not close this tab."),
    " ",
    signIn && h("a", { href: location.pathname, target: "_blank" }, t("Sign in again in a new tab")),
  );
}

/**
 * Work that an earlier visit left unsaved may be days old, and must not pass for what was just done in this tab.
 * @param {Saving} saving
 */
function rivalWords({ leftAt }) {
  if (!leftAt) {
    return {
      happened: t("It was saved from another tab or computer while you were working here."),
      theirs: t("The one saved elsewhere"),
      mine: t("The one in this tab"),
    };
  }
  const time = new Date(leftAt).toLocaleString(setup.language, { dateStyle: "medium", timeStyle: "short" });
  return {
    happened: t("This browser has changes that were never saved ({time}), and the server has another version.", {
      time,
    }),
    theirs: t("The saved one"),
    mine: t("The unsaved one from this browser"),
  };
}

/** @param {Saving} saving */
export function askAboutRivals(saving) {
  let asking = false;
  saving.addEventListener("change", () => {
    if (asking || !saving.rival) return;
    asking = true;
    const problem = h("p", { class: "notice error", role: "alert" });
    /** @param {"mine" | "theirs"} winner */
    const choose = async (winner) => {
      try {
        await saving.resolve(winner);
        close();
        asking = false;
      } catch (error) {
        problem.textContent = messageOf(error);
      }
    };
    const words = rivalWords(saving);
    const close = openDialog(
      t("This project was changed elsewhere"),
      [
        h(
          "p",
          {},
          `${words.happened} ${t("Which version do you want to go on with? The other is kept in the history.")}`,
        ),
        problem,
        h(
          "p",
          { class: "actions" },
          button(words.theirs, () => choose("theirs"), { name: "theirs" }),
          button(words.mine, () => choose("mine"), { name: "mine" }),
        ),
      ],
      { insists: true },
    );
  });
}
