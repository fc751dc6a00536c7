// The form, the address and the answer. The address holds the question, and the form mirrors it.
import { EXAMPLES, METHODS } from "./examples.js";
import { Solver } from "./solver.js";
import { WORDS } from "./words.js";

// Added to the library's own style sheet, in each part of an answer.
const ANSWER_STYLE = `
  math { font-family: "Page Math", math; font-size: 1.08em; }
  h1 { font-size: 1.2em; line-height: 1.3; }
  h2 { font-size: 1.08em; }
  summary { border-radius: .3em; outline-offset: -2px; }
  summary:hover { background: var(--tint); }
  summary::before { color: var(--accent); }
  :host(#read) .step { padding-left: 0; }
  @media (min-width: 72rem) {
    .formula:not(.inner *, :last-child) { display: inline-block; min-width: 17em; }
    .reason:not(.inner *) { max-width: calc(100% - 21.5em); baseline-source: first; }
  }`;

const byId = (id) => document.getElementById(id);
const form = byId("question");
const fields = form.elements;
const TASKS = [...fields.command].map((radio) => radio.value);
const firstExample = (task) => EXAMPLES.find((example) => example.command === task);
const solver = new Solver(TASKS.map(firstExample), showLoading);

let shown = null; // the answer on the screen, with its link
let turn = 0; // counts the questions, so that a late answer to an old one is dropped

// ---- Words

function word(key) {
  const words = WORDS[fields.language.value];
  return words[`${key}.${fields.command.value}`] ?? words[key];
}

function say(element, key) {
  element.dataset.word = key;
  element.textContent = key && word(key);
}

// Shows the fields, the words and the examples of the chosen task and language.
function arrange() {
  const task = fields.command.value;
  document.documentElement.lang = fields.language.value;
  document.title = word("title");
  for (const element of document.querySelectorAll("[data-for]")) {
    element.hidden = element.disabled = !element.dataset.for.split(" ").includes(task);
  }
  if (fields.method.selectedOptions[0].hidden) fields.method.selectedIndex = 0;
  for (const element of document.querySelectorAll("[data-word]")) say(element, element.dataset.word);
  const examples = EXAMPLES.filter((example) => example.command === task && example.input);
  byId("examples").replaceChildren(...examples.map(exampleItem));
}

function exampleItem(example) {
  const item = document.createElement("li");
  const link = item.appendChild(document.createElement("a"));
  const question = { ...example, language: fields.language.value };
  link.textContent = example.input + (example.modulus ? ` mod ${example.modulus}` : "");
  link.href = linkTo(question);
  link.onclick = (event) => {
    if (event.ctrlKey || event.metaKey || event.shiftKey) return;
    event.preventDefault();
    fill(question);
    submit();
    byId("answer").focus({ preventScroll: true });
  };
  return item;
}

// ---- The question

const fieldsInUse = () =>
  [...fields].filter((field) => field.name && !field.closest("[data-for][hidden]"));

function questionInForm() {
  const used = fieldsInUse().filter((field) => field.type !== "radio" || field.checked);
  const pairs = used.map((field) => [field.name, field.value.trim()]).filter(([, value]) => value);
  const { language, ...question } = Object.fromEntries(pairs);
  return { ...question, language };
}

// Brackets are escaped too, since they would end a link in Markdown or in a mail.
function linkTo(question) {
  const escape = (text) => new URLSearchParams({ "": text }).toString().slice(1).replaceAll("+", "%20");
  return "#" + Object.entries(question).map(([name, text]) => `${name}=${escape(text)}`).join("&");
}

// In a link that was written by hand, + is a plus and not a space.
const questionInAddress = () =>
  Object.fromEntries(new URLSearchParams(location.hash.slice(1).replaceAll("+", "%2B")));

const hasOptions = (question) => Boolean(question.var || question.modulus || question.where);

// A choice that the form does not offer is left at its default.
function fill(question) {
  const language = fields.language.value;
  form.reset();
  fields.language.value = language;
  for (const field of [...fields].filter(({ name }) => name && Object.hasOwn(question, name))) {
    const value = question[field.name];
    if (field.type === "radio") field.checked ||= field.value === value;
    else if (!field.options || [...field.options].some((o) => o.value === value)) field.value = value;
  }
  byId("options").open = hasOptions(question);
  arrange();
}

function exampleNumber({ language, ...question }) {
  const key = (pairs) => JSON.stringify(Object.entries(pairs).sort());
  return EXAMPLES.findIndex((example) => key(example) === key(question));
}

// An example's answer was worked out when the page was built.
async function storedAnswer(question) {
  const number = exampleNumber(question);
  if (number < 0) return null;
  const path = `examples/${number}-${question.language}.json`;
  return fetch(path, { cache: "no-cache" }).then((response) => response.json()).catch(() => null);
}

const firstEmpty = () => fieldsInUse().find((field) => field.required && !field.value.trim());

// Withdraws the question that is being answered, and any error.
function settle() {
  turn += 1;
  solver.stop();
  showBusy(false);
  showError();
}

async function ask({ scroll = false } = {}) {
  settle();
  const question = questionInForm();
  const ownTurn = turn;
  if (firstEmpty()) return showAnswer(null);
  let answer = await storedAnswer(question);
  if (!answer && ownTurn === turn) {
    showBusy(true);
    answer = await solver.ask(question);
  }
  if (ownTurn !== turn) return;
  showBusy(false);
  if (answer.failure) showFailure(answer);
  else if (answer.error) showError(answer.error, { language: "en", field: fields.input });
  // An option that is in force stays in sight.
  if (answer.options || hasOptions(question)) byId("options").open = true;
  showAnswer(answer.html ? { ...answer, link: linkTo(question) } : null);
  if (!answer.html) return;
  say(byId("status"), "answered");
  byId("status").className = "unseen";
  const isBelow = byId("answer").offsetTop > form.offsetTop;
  if (scroll && isBelow) byId("answer").scrollIntoView();
}

function record() {
  const link = linkTo(questionInForm());
  if (link !== location.hash) history.pushState(null, "", link);
}

function submit() {
  const empty = firstEmpty();
  if (empty) {
    settle();
    showAnswer(null);
    showError(word("empty"), { field: empty });
    empty.focus();
  } else {
    record();
    ask({ scroll: true });
  }
}

// A link to a task alone opens on its first example.
function openAddress() {
  const question = questionInAddress();
  const example = firstExample(question.command) ?? EXAMPLES[0];
  fill(Object.hasOwn(question, "input") ? question : { ...example, ...question });
  return ask({ scroll: Object.hasOwn(question, "input") });
}

// A polynomial that was typed goes along to the new task. An example gives way to that task's own.
function changeTask() {
  const typed = fields.input.value.trim();
  const task = fields.command.value;
  const isOwn = typed && !EXAMPLES.some((example) => example.input === typed);
  const hasWork = ["claim", "work"].some((name) => {
    const text = fields[name].value.trim();
    return text && !EXAMPLES.some((example) => example[name] === text);
  });
  if (isOwn || hasWork) {
    for (const name of ["claim", "work"]) {
      if (EXAMPLES.some((example) => example[name] === fields[name].value)) fields[name].value = "";
    }
    arrange();
    if (task !== "worksheet") {
      settle();
      return showAnswer(null);
    }
  } else {
    fill(firstExample(task));
  }
  history.replaceState(null, "", linkTo(questionInForm()));
  ask();
}

// ---- What is shown

function showError(message = "", { language = fields.language.value, field = null } = {}) {
  byId("error").textContent = message;
  byId("error").lang = language;
  for (const other of form.querySelectorAll("[aria-invalid]")) other.removeAttribute("aria-invalid");
  field?.setAttribute("aria-invalid", "true");
  // The message stands under the box that it is about.
  (field && field !== fields.input ? field : fields.input.parentElement).after(byId("error"));
}

function showFailure({ failure, reason }) {
  console.error(reason);
  showError(word(failure));
}

function showStale(isStale) {
  byId("answer").classList.toggle("stale", isStale);
  byId("copy-link").disabled = byId("copy-latex").disabled = isStale;
}

function showBusy(isBusy) {
  if (document.activeElement === byId("stop")) byId("go").focus();
  byId("stop").hidden = !isBusy;
  showStale(isBusy);
  byId("status").className = "";
  say(byId("status"), isBusy ? "working" : "");
}

function showLoading(progress, failure) {
  byId("loading").hidden = !progress;
  if (failure) showFailure(failure);
  if (!progress) return;
  const [label, bar] = byId("loading").children;
  if (progress.done < progress.total) {
    const size = (bytes) => (bytes / 1e6).toFixed(0);
    const template = word("downloading");
    label.textContent = template.replace("{done}", size(progress.done)).replace("{total}", size(progress.total));
    delete label.dataset.word;
    bar.value = progress.done / progress.total;
  } else {
    say(label, "starting");
    bar.removeAttribute("value");
  }
}

// Shows a page that the library wrote. The shadow root keeps its style sheet from the form.
function showPart(id, html) {
  const root = byId(id).shadowRoot ?? byId(id).attachShadow({ mode: "open" });
  if (!html) return root.replaceChildren();
  const page = new DOMParser().parseFromString(html, "text/html");
  const style = page.querySelector("style");
  style.textContent += ANSWER_STYLE;
  for (const heading of page.querySelectorAll("h1, h2, h3")) {
    heading.setAttribute("aria-level", Number(heading.tagName[1]) + 2);
  }
  root.replaceChildren(style, ...page.querySelector("main").childNodes);
}

const folds = () =>
  ["result", "solution"].flatMap((id) => [...byId(id).shadowRoot.querySelectorAll("details")]);

function showAnswer(answer) {
  shown = answer;
  byId("answer").hidden = !answer;
  showPart("read", answer?.read);
  showPart("result", answer?.html);
  showPart("solution", answer?.solution);
  if (!answer) return;
  byId("note").textContent = answer.note ?? "";
  byId("reading").hidden = !answer.read && !answer.note;
  byId("key").hidden = !answer.solution;
  byId("key").open = false;
  byId("to-marking").hidden = !answer.marking;
  byId("unfold").hidden = !folds().length;
  byId("by-hand").hidden = true;
  say(byId("unfold"), "unfold");
  say(byId("copied"), "");
}

// A page that is served without HTTPS, or inside a frame, may have no clipboard.
async function copy(text) {
  try {
    await navigator.clipboard.writeText(text);
    say(byId("copied"), "copied");
  } catch {
    const box = byId("by-hand").querySelector("textarea");
    byId("by-hand").hidden = false;
    box.value = text;
    box.focus();
    box.select();
  }
}

// ---- Events

form.onsubmit = (event) => {
  event.preventDefault();
  submit();
};
form.onkeydown = (event) => {
  if (event.key !== "Enter" || event.isComposing || event.target.tagName !== "TEXTAREA") return;
  if (event.target === fields.work ? event.ctrlKey || event.metaKey : !event.shiftKey) {
    event.preventDefault();
    submit();
  }
};
// An answer fades once the form no longer holds its question.
form.oninput = () => {
  if (shown && byId("stop").hidden) showStale(shown.link !== linkTo(questionInForm()));
};
form.onchange = ({ target }) => {
  if (target.name === "command") changeTask();
  else if (target.tagName === "SELECT" && shown && !firstEmpty()) {
    record();
    ask();
  }
};
fields.language.onchange = () => {
  arrange();
  history.replaceState(null, "", linkTo(questionInForm()));
  if (shown || !byId("stop").hidden) ask();
};
byId("stop").onclick = () => {
  settle();
  showAnswer(null);
  say(byId("status"), "stopped");
};
byId("another").onclick = () => {
  fields.seed.value = 2 + Math.floor(Math.random() * 9998);
  submit();
};
byId("to-marking").onclick = () => {
  fill(shown.marking);
  record();
  ask();
  fields.work.focus();
};
byId("unfold").onclick = ({ target }) => {
  const opens = target.dataset.word === "unfold";
  for (const fold of [byId("key"), ...folds()]) fold.open = opens;
  say(target, opens ? "fold" : "unfold");
};
byId("copy-latex").onclick = () => copy(shown.latex);
byId("copy-link").onclick = () => copy(new URL(shown.link, location).href);
onhashchange = openAddress;

fields.method.prepend(...METHODS.map((name) => new Option(name[0].toUpperCase() + name.slice(1), name)));
fields.language.value = navigator.language.startsWith("fr") ? "fr" : "en";
byId("unstarted").remove();
document.querySelector("main").hidden = false;
openAddress();
solver.start();
