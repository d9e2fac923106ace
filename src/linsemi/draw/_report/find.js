// Finds elements by a part of their name, whatever its case and accents, and shows them.
// The bar that holds the field also links to the sections.
const field = document.getElementById("find");
const tally = document.getElementById("matches");
const simple = (text) => text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();
const simpleNames = names.map(simple);
let matches = [];
let current = 0;

function search() {
  const wanted = simple(field.value.trim());
  // The very name comes first, then those that begin with it; among equals, the shortest.
  const closeness = (i) => (names[i] !== field.value.trim()) + !simpleNames[i].startsWith(wanted);
  matches = wanted ? [...names.keys()].filter((i) => simpleNames[i].includes(wanted)) : [];
  matches.sort((i, j) => closeness(i) - closeness(j) || names[i].length - names[j].length);
  current = 0;
  if (!wanted) views.forEach((view) => view.fit());
  showMatch();
}

function showMatch() {
  keep(matches[current] ?? null);
  const none = isPartial ? `none among the ${names.length} shown` : "no such name";
  if (!matches.length) {
    tally.value = field.value.trim() ? none : "";
    return;
  }
  tally.value = `${current + 1} of ${matches.length}`;
  const own = `[data-element="${matches[current]}"]`;
  const places = [];
  const unnamed = [];
  for (const view of views) {
    const mark = view.svg.querySelector(`text${own}`) ?? view.svg.querySelector(own);
    if (!mark) {
      view.fit();
      continue;
    }
    view.reveal(mark);
    if (mark.textContent) places.push(mark); // A sketch has no name to read.
    else unnamed.push(mark);
  }
  places.push(...main.querySelectorAll(`tr${own}`));
  if (!places.length) places.push(...unnamed);
  const top = field.getBoundingClientRect().bottom;
  const bottom = Math.min(statusLine.getBoundingClientRect().top, visualViewport.height);
  const isInSight = (place) => {
    const box = place.getBoundingClientRect();
    return box.top >= top && box.bottom <= bottom;
  };
  if (!places.length || places.some(isInSight)) return;
  places[0].closest("figure")?.scrollIntoView({ block: "center" });
  if (!isInSight(places[0])) places[0].scrollIntoView({ block: "center" });
}

field.addEventListener("input", search);
field.addEventListener("keydown", (event) => {
  const step = { Enter: event.shiftKey ? -1 : 1, ArrowDown: 1, ArrowUp: -1 }[event.key];
  if (!step || !matches.length) return;
  event.preventDefault();
  // After Escape or a click elsewhere, the first Enter comes back to the same match.
  if (kept === matches[current]) current = (current + step + matches.length) % matches.length;
  showMatch();
});
document.addEventListener("keydown", (event) => {
  if (event.key !== "/" || event.target === field || event.ctrlKey || event.metaKey) return;
  event.preventDefault();
  field.focus({ preventScroll: true });
  field.select();
});

for (const { id, dataset } of main.querySelectorAll("h2[data-link]")) {
  const link = Object.assign(document.createElement("a"), { href: `#${id}`, text: dataset.link });
  document.querySelector("nav").append(link);
}
