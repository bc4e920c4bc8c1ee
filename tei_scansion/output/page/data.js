// The works and their verses, and small helpers. Text is only ever set as text, never as markup.
const data = JSON.parse(document.getElementById("data").textContent);
const byId = (id) => document.getElementById(id);
const counted = (n, noun) => `${n.toLocaleString("en")} ${noun}${n === 1 ? "" : "s"}`;

function element(name, className, ...children) {
  const node = document.createElement(name);
  if (className) node.className = className;
  node.append(...children);
  return node;
}

function verse(work, [reference, text, status, met, lengths, caesura, breaks, reason, detail, rival, unwrapped]) {
  const book = reference.includes(".") ? reference.split(".")[0] : "";
  return { work, book, reference, text, status, met, lengths, caesura, breaks, reason, detail, rival, unwrapped };
}

const works = data.works;
for (const work of works) {
  work.verses = work.verses.map((fields) => verse(work, fields));
  work.books = [...new Set(work.verses.map((v) => v.book))].filter(Boolean);
  const namesakes = works.filter((other) => other.title === work.title).length;
  work.name = namesakes > 1 ? `${work.title} (${work.file})` : work.title;
}
const allVerses = works.flatMap((work) => work.verses);
