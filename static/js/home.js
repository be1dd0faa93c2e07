import { findAll } from "./dom.js";
import { manageProjects } from "./home-projects.js";
import { offerStarts } from "./home-starts.js";

findAll(document, ".projects", HTMLElement).forEach(manageProjects);
findAll(document, ".starts", HTMLElement).forEach(offerStarts);

// A page that Back brings out of the browser's memory lacks the project just started, and is still busy starting it.
window.addEventListener("pageshow", (event) => event.persisted && location.reload());
