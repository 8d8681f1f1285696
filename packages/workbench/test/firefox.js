// The files that have main tests, as one, since each file would start a Firefox of its own.
import "./disk.browser.js";
import "./panes.browser.js";
import "./projects.browser.js";
