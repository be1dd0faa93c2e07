// The student's own page: the work with the instructor's pins, to look at and no more.

import { find } from "../dom.js";
import { spotOf, Work } from "./work.js";

const work = new Work(find(document, ".work", HTMLElement));
const first = spotOf(find(document, ".commented [data-spot]", HTMLElement));
work.open(work.tabOf(first));
