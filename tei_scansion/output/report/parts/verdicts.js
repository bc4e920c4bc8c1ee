// The editor's verdicts. The browser keeps a log of them for each edition, so undo outlasts a reload.
const UNMETRICAL = "none";
const logs = new Map();
let isRemembered = true;

const storageKey = (work) => `tei-scansion verdicts\t${work.file}\t${work.title}`;
// With the text in it, a verdict does not pass to a verse that has changed.
const identity = (v) => `${v.reference}\t${textOf(v)}`;

function readLogs() {
  for (const key of new Set(works.map(storageKey))) {
    try {
      logs.set(key, JSON.parse(localStorage.getItem(key) ?? "[]").filter((entry) => entry.verse));
    } catch {
      logs.set(key, logs.get(key) ?? []);
    }
  }
}

function changeLog(work, change) {
  const key = storageKey(work);
  logs.set(key, change(logs.get(key)));
  try {
    localStorage.setItem(key, JSON.stringify(logs.get(key)));
  } catch {
    isRemembered = false;
  }
}

const entryOn = (v) => logs.get(storageKey(v.work)).findLast((entry) => entry.verse === (v.identity ??= identity(v)));
const verdictOn = (v) => entryOn(v)?.met;

function inWords(v, met) {
  return { [UNMETRICAL]: "unmetrical", [v.rival?.met]: "the rival", [v.met]: "kept" }[met] ?? "your own pattern";
}

// The flagged verses that have the same words, whatever their punctuation and capitals.
function twinsOf(v) {
  const spelt = (each) => textOf(each).toLowerCase().normalize("NFD").replaceAll("\u0300", "\u0301");
  const words = (each) => (each.spelling ??= spelt(each).replace(/[^\p{Ll}\p{M}]+/gu, " ").trim());
  return flagged.filter((other) => words(other) === words(v) && other.tried === v.tried);
}

function settle(verses, met) {
  const turn = Math.max(Date.now(), ...[...logs.values()].map((log) => (log.at(-1)?.turn ?? 0) + 1));
  for (const v of verses) changeLog(v.work, (log) => [...log, { turn, verse: identity(v), met }]);
}

// Take back the latest verdict, and give the first verse that it was on.
function undo() {
  const turn = Math.max(...flagged.map((v) => entryOn(v)?.turn ?? 0));
  const verses = flagged.filter((v) => entryOn(v)?.turn === turn);
  for (const v of verses) changeLog(v.work, (log) => log.filter((entry) => entry.turn !== turn));
  return verses[0];
}

// Verdicts that have come back as overrides are saved again, so that the new file can replace the old.
function overridesFile() {
  const isSettled = (v) => (v.flagged ? verdictOn(v) : v.status === "checked" && verdictOn(v) === (v.met || UNMETRICAL));
  const rows = allVerses.filter(isSettled).map((v) => {
    return `${severalFiles ? `${v.work.file}:` : ""}${v.reference}\t${verdictOn(v)}\t${v.source}\n`;
  });
  return rows.join("");
}

readLogs();
