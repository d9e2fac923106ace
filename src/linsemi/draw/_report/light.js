// Lights the element in focus, and those related to it, in every picture and in the table.
const main = document.querySelector("main");
const statusLine = document.getElementById("status");
const list = document.getElementById("names");
const names = Array.from(list.children, (item) => item.textContent);
const size = names.length;
const bits = atob(list.dataset.bits);
const isOrder = list.dataset.kind === "order";
const isPartial = size < Number(list.dataset.total);
// The Tab key stops at up to so many elements of a picture. In a larger one, they are searched for.
const MOST_STOPS = 30;

for (const figure of document.querySelectorAll("figure")) {
  const numbers = figure.dataset.numbers.split(" ");
  for (const mark of figure.querySelectorAll("[data-element]")) {
    mark.dataset.element = numbers[mark.dataset.element];
  }
  for (const link of figure.querySelectorAll("[data-ends]")) {
    link.dataset.ends = link.dataset.ends.split(" ").map((own) => numbers[own]).join(" ");
  }
  const labels = figure.querySelectorAll("text[data-element]");
  const stops = labels.length ? labels : figure.querySelectorAll(".node");
  for (const stop of stops) {
    if (stops.length <= MOST_STOPS) stop.tabIndex = 0;
    stop.setAttribute("role", "img");
    stop.setAttribute("aria-label", names[stop.dataset.element]);
  }
}
const marks = main.querySelectorAll("[data-element]");
const links = main.querySelectorAll("[data-ends]");

function related(i, j) {
  const bit = i * size + j;
  return (bits.charCodeAt(bit >> 3) >> (bit & 7)) & 1;
}

function roleOf(other, chosen) {
  if (chosen === null) return null;
  if (other === chosen) return "self";
  if (related(chosen, other)) return isOrder ? "above" : "joined";
  return related(other, chosen) ? "below" : null;
}

function roleOfLink(a, b) {
  if (a === "self" || b === "self") return a === "self" ? b : a;
  return isOrder && a === b ? a : null;
}

function setLight(mark, role) {
  if (role) mark.dataset.light = role;
  else delete mark.dataset.light;
}

function say(text, role) {
  const span = statusLine.appendChild(document.createElement("span"));
  span.textContent = text;
  setLight(span, role);
  statusLine.append(" ");
}

let shining = null;

function light(chosen) {
  if (chosen === shining) return;
  shining = chosen;
  const roles = names.map((_, other) => roleOf(other, chosen));
  main.classList.toggle("lit", chosen !== null);
  for (const mark of marks) setLight(mark, roles[mark.dataset.element]);
  for (const link of links) {
    setLight(link, roleOfLink(...link.dataset.ends.split(" ").map((end) => roles[end])));
  }
  statusLine.replaceChildren();
  if (chosen === null) return;
  const count = (role) => roles.filter((other) => other === role).length;
  say(names[chosen], "self");
  for (const role of isOrder ? ["above", "below"] : ["joined"]) say(`${count(role)} ${role}`, role);
  say(`${count(null)} ${isOrder ? "incomparable" : "not joined"}`, null);
  if (isPartial) say(`among the ${size} shown`, null);
}

function elementAt(target) {
  const mark = target?.closest("[data-element]");
  return mark ? Number(mark.dataset.element) : null;
}

let kept = null;

function keep(element) {
  kept = element;
  light(element);
}

// Only a pointer that moves lights anything: a search may scroll an element under one at rest.
document.addEventListener("mousemove", (event) => light(elementAt(event.target) ?? kept));
document.documentElement.addEventListener("mouseleave", () => light(kept));
document.addEventListener("click", ({ target }) => {
  if (!target.closest("button, search")) keep(elementAt(target));
});
document.addEventListener("focusin", ({ target }) => keep(elementAt(target) ?? kept));
document.addEventListener("focusout", ({ target }) => {
  if (elementAt(target) !== null) keep(null);
});
document.addEventListener("keydown", (event) => {
  if (event.key === "Escape") keep(null);
});
