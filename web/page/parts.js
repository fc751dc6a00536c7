// What the page's modules share: its elements, its words, and the library's HTML.
import { state } from "./state.js";
import { WORDS } from "./words.js";

// Added to the library's own style sheet, in each part of an answer.
const STYLE = `
  math { font-family: "Page Math", math; font-size: 1.08em; }
  h1 { font-size: 1.2em; line-height: 1.3; }
  h2 { font-size: 1.08em; }
  summary { border-radius: .3em; outline-offset: -2px; }
  summary:hover { background: var(--tint); }
  summary::before { color: var(--accent); }
  :host(#read) .step, :host(.part) > :is(.step, p) { padding-left: 0; }
  :host(.part) > p { margin: .2em 0; }
  /* A shadow at its edge tells that a table goes on. The two covers scroll away with the table. */
  .table {
    background: linear-gradient(90deg, var(--card) 60%, #0000) left / 2.5em 100% no-repeat local,
      linear-gradient(270deg, var(--card) 60%, #0000) right / 2.5em 100% no-repeat local,
      linear-gradient(90deg, var(--edge), #0000) left / .9em 100% no-repeat scroll,
      linear-gradient(270deg, var(--edge), #0000) right / .9em 100% no-repeat scroll;
  }
  .table::-webkit-scrollbar { height: .45em; }
  .table::-webkit-scrollbar-thumb { background: var(--edge); border-radius: .25em; }
  [data-mark] td:last-child::before { margin-right: .35em; font-family: system-ui; }
  [data-mark=right] td:last-child { color: var(--good); }
  [data-mark=right] td:last-child::before { content: "✓"; }
  [data-mark=follows] td:last-child::before { content: "↳"; }
  [data-mark=unread] td:last-child::before { content: "?"; }
  [data-mark=wrong] { background: var(--fault-tint); }
  [data-mark=wrong] td:last-child { color: var(--fault); font-weight: bold; }
  [data-mark=wrong] td:last-child::before { content: "✗"; }
  @media (min-width: 72rem) {
    .formula:not(.inner *, :last-child) { display: inline-block; min-width: 17em; }
    .reason:not(.inner *) { max-width: calc(100% - 21.5em); baseline-source: first; }
  }`;

export const byId = (id) => document.getElementById(id);

export function word(key) {
  const words = WORDS[state.language];
  return words[`${key}.${state.command}`] ?? words[key];
}

export function say(element, key) {
  element.dataset.word = key;
  element.textContent = key && word(key);
}

const showing = new WeakMap();

// Shows a page that the library wrote. The shadow root keeps its style sheet from the form.
export function showPart(host, html) {
  const root = host.shadowRoot ?? host.attachShadow({ mode: "open" });
  host.hidden = !html;
  if (showing.get(host) === html) return; // so that open steps stay open
  showing.set(host, html);
  if (!html) return root.replaceChildren();
  const page = new DOMParser().parseFromString(html, "text/html");
  const style = page.querySelector("style");
  style.textContent += STYLE;
  for (const heading of page.querySelectorAll("h1, h2, h3")) {
    heading.setAttribute("aria-level", Number(heading.tagName[1]) + 2);
  }
  root.replaceChildren(style, ...page.querySelector("main").childNodes);
}
