// The address, which holds the question. Each question has its own entry in the history.
import { question, state } from "./state.js";

// Browsers limit how often the address may change, so it waits for a pause in the typing.
const PAUSE_MILLISECONDS = 400;
let waiting = null;
let isDraft = false; // whether this entry holds a question that is still being typed

// Brackets are escaped too, since they would end a link in Markdown or in a mail.
export function linkTo(fields) {
  const escape = (text) => new URLSearchParams({ "": text }).toString().slice(1).replaceAll("+", "%20");
  return "#" + Object.entries(fields).map(([name, text]) => `${name}=${escape(text)}`).join("&");
}

// In a link that was written by hand, + is a plus and not a space.
export function questionInAddress() {
  clearTimeout(waiting);
  waiting = null;
  isDraft = false;
  return Object.fromEntries(new URLSearchParams(location.hash.slice(1).replaceAll("+", "%2B")));
}

function write(isNew) {
  clearTimeout(waiting);
  waiting = null;
  // Without the key input, a link would open on an example.
  const fields = { command: state.command, ...(state.command !== "worksheet" && { input: "" }) };
  const link = linkTo({ ...fields, ...question() });
  if (link !== location.hash) history[isNew ? "pushState" : "replaceState"](null, "", link);
  state.address = location.hash;
}

// The question is being typed. The entry of the one before it stays as it is.
export function draft(then) {
  if (!isDraft) write(true);
  isDraft = true;
  clearTimeout(waiting);
  waiting = setTimeout(() => (write(false), then()), PAUSE_MILLISECONDS);
}

// Ends the typing, before the question is asked or gives way to another.
export function endDraft() {
  if (waiting) write(false);
  isDraft = false;
}

export const addEntry = () => write(true);
export const updateEntry = () => write(false);
