// The editor's verdicts. The browser keeps a log of them for each edition, so undo outlasts a reload.
const UNMETRICAL = "none";
// A verdict is a pattern, UNMETRICAL, or the name of a mend.
const nameOfMend = (mend) => `${mend.printed} → ${mend.mended}`;
const mendNamed = (v, verdict) => v.mends?.find((mend) => mend.writable && nameOfMend(mend) === verdict);
const logs = new Map();
let isRemembered = true;

const storageKey = (work) => `tei-scansion verdicts\t${work.file}\t${work.title}`;
// With the text in it, a verdict does not pass to a verse that has changed.
const identity = (v) => `${v.reference}\t${textOf(v)}`;

function readLogs() {
  for (const key of new Set(works.map(storageKey))) {
    try {
      // A report of one file stores its verdicts under the file's name without a folder.
      const stored = localStorage.getItem(key) ?? localStorage.getItem(key.replace(/\t[^\t]*\//, "\t"));
      logs.set(key, JSON.parse(stored ?? "[]").filter((entry) => entry.verse));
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

// A mend lapses if a later report no longer offers it.
function verdictOn(v) {
  const verdict = entryOn(v)?.met;
  return verdict?.includes("→") && !mendNamed(v, verdict) ? undefined : verdict;
}

function inWords(v, met) {
  if (mendNamed(v, met)) return `mend ${met}`;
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
function settledVerses() {
  const isSettled = (v) => (v.flagged ? verdictOn(v) : v.status === "checked" && verdictOn(v) === (v.met || UNMETRICAL));
  return allVerses.filter(isSettled);
}

// These are the rows that edition/overrides.py reads. A cell is quoted if it could otherwise be misread.
function overridesFile() {
  const cell = (text) => (/["#\t\r\n]|^\s|\s$|^sep=/.test(text) ? `"${text.replaceAll('"', '""')}"` : text);
  const rows = settledVerses().map((v) => {
    const key = severalFiles ? `${v.work.file}:${v.key}` : v.key;
    const mend = mendNamed(v, verdictOn(v));
    const cells = mend ? [key, "mend", v.source, mend.source] : [key, verdictOn(v), v.source ?? ""];
    return `${cells.map(cell).join("\t")}\n`;
  });
  return rows.join("");
}

readLogs();
