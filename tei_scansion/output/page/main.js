// Start the page, and switch between its two views.
function show(view) {
  for (const name of ["text", "figures"]) {
    byId(name).hidden = name !== view;
    byId(`show-${name}`).setAttribute("aria-pressed", name === view);
  }
  if (view === "figures") drawFigures();
}

byId("totals").textContent = ["scanned", "doubtful", "failed", "checked", "skipped"]
  .map((status) => [allVerses.filter((v) => v.status === status).length, status])
  .filter(([count]) => count)
  .map(([count, status]) => `${count.toLocaleString("en")} ${status}`)
  .join(" · ");
byId("show-text").addEventListener("click", () => show("text"));
byId("show-figures").addEventListener("click", () => show("figures"));
document.addEventListener("submit", (event) => event.preventDefault());
document.addEventListener("keydown", (event) => {
  if (event.key !== "/" || event.target === byId("search")) return;
  event.preventDefault();
  show("text");
  byId("search").focus();
});
setUpText();
setUpFigures();
