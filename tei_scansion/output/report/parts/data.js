// The works and their verses, and small helpers. Text is only ever set as text, never as markup.
const data = JSON.parse(document.getElementById("data").textContent);
const byId = (id) => document.getElementById(id);
const counted = (n, noun) => `${n.toLocaleString("en")} ${noun}${n === 1 ? "" : "s"}`;
const tagNames = data.tags.map(([name]) => name);
const meanings = Object.fromEntries(data.tags);

function element(name, className, ...children) {
  const node = document.createElement(name);
  if (className) node.className = className;
  node.append(...children.flatMap(withDrawnSigns));
  return node;
}

// Few fonts have ⏑ or ⏕, so where a text has them, as in the shape of a gap, they are drawn. The character stays in the
// text without a size, so that it can be copied.
function withDrawnSigns(child) {
  if (typeof child !== "string") return [child];
  const breve = () => element("span", "breve");
  return child.split(/([⏑⏕])/).flatMap((part) => {
    if (part !== "⏑" && part !== "⏕") return [part];
    const character = Object.assign(element("span", "unseen"), { textContent: part });
    return [part === "⏑" ? breve() : element("span", "biceps", breve(), breve()), character];
  });
}

// A link to a state of this page; main.js reads it.
const address = (fields) => `#${new URLSearchParams(Object.entries(fields).filter(([, value]) => value))}`;
const link = (fields, ...children) => Object.assign(element("a", "", ...children), { href: address(fields) });

function verse(work, [reference, pieces, status, pattern, caesura, tags, more]) {
  const book = reference.includes(".") ? reference.split(".")[0] : "";
  return {
    work, book, reference, pieces, caesura, tags, status: data.statuses[status], ...work.patterns[pattern], ...more,
  };
}

const syllablesOf = (v) => v.syllables ?? v.pieces.split("\t");
const textOf = (v) => v.pieces.replaceAll("\t", "");

const works = data.works;
const severalFiles = new Set(works.map((work) => work.file)).size > 1;
works.forEach((work, index) => {
  work.number = String(index + 1);
  work.verses = work.verses.map((fields) => verse(work, fields));
  work.books = [...new Set(work.verses.map((v) => v.book))].filter(Boolean);
  const namesakes = works.filter((other) => other.title === work.title).length;
  work.name = namesakes > 1 ? `${work.title} (${work.file})` : work.title;
});
const allVerses = works.flatMap((work) => work.verses);
const flagged = allVerses.filter((v) => v.flagged);

const workNumbered = (number) => works[number - 1];
const placeOf = (v) => ({ work: works.length > 1 && v.work.number, verse: v.reference });
