import { find } from "./dom.js";
import { forgetSavedWork } from "./local-copies.js";

const unsaved = await forgetSavedWork();
find(document, unsaved ? "#unsaved-left" : "#all-cleared", HTMLElement).hidden = false;
