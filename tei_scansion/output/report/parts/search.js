// What a query means. It is names, a shape, a sedes, and at most one reference, pattern or piece of Greek.
const bare = (text) =>
  text.normalize("NFD").toLowerCase().replace(/[\p{M}'’ʼ᾽᾿]/gu, "").replace(/[ςϲ]/g, "σ");
const bareText = (v) => (v.bare ??= bare(textOf(v)).replace(/[[\]⟨⟩]/g, ""));
const spellings = new Map();
const lettersOf = (word) => spellings.get(word) ?? spellings.set(word, bare(word).replace(/\P{L}/gu, "")).get(word);
const NAMES = [...new Set([...tagNames, ...data.reasons, ...data.statuses, ...Object.keys(data.metres)])];
// Other terms of metrics, each with the search term that means the same.
const SYNONYMS = new Map(Object.entries({
  spondeiazon: "spondaic", "spondaic-fifth": "spondaic", holodactylic: "ddddd", holospondaic: "sssss",
  masculine: "penthemimeral", feminine: "trochaic", spondees: "spondee", resolutions: "resolution",
}));

// Each word that has a vowel, with its place in the text, its sedes and its shape.
function wordsOf(v) {
  if (v.words) return v.words;
  const syllables = syllablesOf(v);
  const [offsets, signs] = [offsetsOf(syllables), signsOf(v.met)];
  const isLaid = v.sedes.length === syllables.length;
  const syllableAt = (at) => offsets.findIndex((offset) => offset > at) - 1;
  const words = textOf(v).matchAll(/[\p{Ll}\p{Lu}](?:[\p{Ll}\p{Lu}\p{M}]|[[\]()⟨⟩<>]+(?=\p{Ll}))*/gu);
  return (v.words = [...words].map(({ 0: text, index }) => {
    const [first, last] = [index, index + text.length - 1].map(syllableAt);
    const letters = lettersOf(text);
    const [sedes, shape] = isLaid && /[αεηιουω]/.test(letters) ? [v.sedes[first], signs.slice(first, last + 1)] : [];
    return { letters, span: [index, index + text.length], sedes, shape };
  }));
}

// The names for which a term stands: itself, or else all that it is a part of, as "meyer" is of "meyer-1".
const namesFor = (term) => (NAMES.includes(term) ? [term] : NAMES.filter((name) => name.split(/[-:]/)[0] === term));

function nameTest(names) {
  const tags = names.map((name) => tagNames.indexOf(name));
  return (v) => v.tags.some((tag) => tags.includes(tag)) || [v.reason, v.status, v.metre].some((name) => names.includes(name));
}

// The last syllable of a verse answers to either length.
function shapeTest(shape) {
  const expression = new RegExp(`^${[...shape].map((sign) => (sign === "x" ? "." : `[${sign}x]`)).join("")}$`);
  return (word) => expression.test(word.shape ?? "");
}

// A whole word where the texts have it, and else any word with these letters. * stands for more letters.
function wordTest(letters) {
  const whole = new RegExp(`^${letters.replaceAll("*", ".*")}$`, "u");
  const plain = letters.split("*").sort((a, b) => b.length - a.length)[0];
  const isWord = allVerses.some((v) => bareText(v).includes(plain) && wordsOf(v).some((w) => whole.test(w.letters)));
  return [(v) => bareText(v).includes(plain), (word) => (isWord ? whole.test(word.letters) : word.letters.includes(letters))];
}

// Tests for a verse, and tests that one of its words must pass.
function readQuery(query) {
  const [ofVerse, ofWord, rest] = [[], [], []];
  const terms = query
    .replace(/\b(shape|sedes|spondee|resolution|main):\s+/gi, "$1:")
    .replace(/\b(bucolic|spondaic)[ _](diaeresis|fifth)\b/gi, "$1-$2");
  for (const term of terms.split(/\s+/).filter(Boolean)) {
    const known = SYNONYMS.get(term.toLowerCase()) ?? term.toLowerCase();
    const [name, value] = known.split(":");
    if (name === "shape" && /^[-+x]+$/.test(asSigns(value ?? ""))) ofWord.push(shapeTest(asSigns(value)));
    else if (name === "sedes" && value) ofWord.push((word) => word.sedes === Number(value));
    else if (namesFor(known).length) ofVerse.push(nameTest(namesFor(known)));
    else if (/^[ds]{1,5}$/.test(known)) ofVerse.push((v) => v.variant.startsWith(known.toUpperCase()));
    else rest.push(term);
  }
  const text = rest.join(" ");
  const [signs, letters] = [asSigns(text), bare(text)];
  if (/^[-+x|?]+$/.test(signs)) {
    ofVerse.push((v) => (signs.includes("|") ? v.met : signsOf(v.met)).includes(signs));
  } else if (/^\d/.test(text)) {
    ofVerse.push((v) => v.reference === text || v.reference.startsWith(text.replace(/\.?$/, ".")));
  } else if (/^\*?[α-ωϝ]+(\*[α-ωϝ]+)?\*?$/.test(letters)) {
    const [verseTest, test] = wordTest(letters);
    ofVerse.push(verseTest);
    ofWord.push(test);
  } else if (text) {
    ofVerse.push((v) => v.reference === text || bareText(v).includes(letters));
  }
  const hits = (v) => (ofWord.length ? wordsOf(v).filter((word) => ofWord.every((test) => test(word))) : []);
  return { hits, unknown: rest.find((term) => /^[a-z][a-z:-]+\d?$/i.test(term)), finds: (v) => ofVerse.every((test) => test(v)) && (!ofWord.length || hits(v).length > 0) };
}
