// Start the page. The address says which view, verse and search it shows.
const VIEWS = ["text", "review", "figures"];

function followAddress() {
  const fields = Object.fromEntries(new URLSearchParams(location.hash.slice(1)));
  const view = VIEWS.includes(fields.view) ? fields.view : "text";
  for (const name of VIEWS) {
    byId(name).hidden = name !== view;
    byId(`show-${name}`).setAttribute("aria-pressed", name === view);
  }
  byId("key").hidden = view === "figures";
  const isNamed = (v) => v.reference === fields.verse && (!fields.work || v.work.number === fields.work);
  if (view === "text") showText(fields, allVerses.find(isNamed));
  if (view === "review") showReview(flagged.find(isNamed) ?? nextOpen(0));
  if (view === "figures") showFigures();
}

// Each view opens as it was left.
function show(view) {
  const fields = { text: filters(), review: { view, ...(current && placeOf(current)) }, figures: { view } }[view];
  history.pushState(null, "", address(fields));
  followAddress();
}

function onKey(event) {
  if (event.ctrlKey || event.metaKey || event.altKey || event.target.matches("input, select")) return;
  // On a Greek keyboard the keys keep their places.
  const key = /^[α-ω]$/i.test(event.key) ? event.code.replace("Key", "").toLowerCase() : event.key.toLowerCase();
  const buttons = [...byId("review").querySelectorAll("[aria-keyshortcuts]")];
  const button = buttons.find((each) => each.getAttribute("aria-keyshortcuts").toLowerCase().split(" ").includes(key));
  if (key === "/") {
    if (byId("text").hidden) show("text");
    byId("search").select();
    byId("search").focus();
  } else if (byId("review").hidden && key === "n") show("review");
  else if (button?.offsetParent && !(event.repeat && button.closest("#verdict-keys"))) button.click();
  else return;
  event.preventDefault();
}

byId("totals").textContent = data.statuses
  .map((status) => [allVerses.filter((v) => v.status === status).length, status])
  .filter(([count]) => count)
  .map(([count, status]) => `${count.toLocaleString("en")}\u00a0${status}`)
  .join(" · ");
for (const view of VIEWS) byId(`show-${view}`).addEventListener("click", () => show(view));
document.addEventListener("submit", (event) => event.preventDefault());
document.addEventListener("keydown", onKey);
window.addEventListener("hashchange", followAddress);
setUpText();
setUpReview();
setUpFigures();
followAddress();
