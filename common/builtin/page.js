// The page as a whole: its heading, the keys, and stepping all panels together.

/** @returns {HTMLButtonElement} */
function themeButton() {
  const { dataset } = document.documentElement;
  dataset.theme = matchMedia("(prefers-color-scheme: dark)").matches ? "dark" : "light";
  return button("Light or dark", "◐", () => {
    dataset.theme = dataset.theme === "dark" ? "light" : "dark";
  });
}

/**
 * @param {Page} page
 * @returns {HTMLElement[]}
 */
function ruleSections(page) {
  const rules = page.listedRules.map((number) => page.rules[number]);
  return [...new Set(rules.map(({ group }) => group))].map((group) => {
    const drawn = rules.filter((rule) => rule.group === group).map(ruleElement);
    return element("section", "", element("h2", "", group), element("div", "rules", ...drawn));
  });
}

/**
 * Keys move the panel that has the focus, or all of them when none has.
 * @param {PanelView[]} views
 */
function listenForKeys(views) {
  /** @type {Record<string, number | undefined>} */
  const distances = { ArrowLeft: -1, ArrowRight: 1, Home: -Infinity, End: Infinity };
  document.addEventListener("keydown", (event) => {
    if (event.altKey || event.ctrlKey || event.metaKey) return;
    const focused = views.filter((view) => view.root.contains(document.activeElement));
    const distance = distances[event.key];
    if (distance !== undefined) {
      event.preventDefault();
      for (const view of focused.length > 0 ? focused : views) {
        view.move(distance * (event.shiftKey ? 10 : 1));
      }
    } else if (event.key === "Escape" && document.activeElement instanceof HTMLElement) {
      document.activeElement.blur();
    } else if (/^[1-9]$/.test(event.key)) {
      views[Number(event.key) - 1]?.root.focus();
    }
  });
}

/**
 * @param {PanelView[]} views
 * @returns {HTMLElement}
 */
function togetherControls(views) {
  const buttons = stepButtons(
    (distance) => views.forEach((view) => view.move(distance)),
    ", all panels",
  );
  const keys = "Keys: ← → step all panels · 1 to 9 pick one · Esc picks all again";
  const hint = element("span", "note keys", keys);
  return element(
    "nav",
    "controls together",
    element("span", "strong", "Together"),
    ...buttons,
    hint,
  );
}

/** @param {Page} page */
function showPage(page) {
  const views = page.panels.map((panel) => new PanelView(page, panel));
  const layout = views.length === 1 ? "single" : `several of-${views.length}`;
  document.body.append(
    element("header", "top", element("h1", "", page.title), themeButton()),
    element(
      "main",
      "",
      ...proseElements(page.question, "question"),
      page.differences && element("section", "differences", tableElement(page.differences)),
      page.conclusion && element("p", "note", page.conclusion),
      views.length > 1 && togetherControls(views),
      element("div", `panels ${layout}`, ...views.map((view) => view.root)),
      ...proseElements(page.commentary, "commentary"),
      ...ruleSections(page),
    ),
  );
  for (const view of views) view.move(0);
  if (views.some((view) => view.timeline)) listenForKeys(views);
}

document.addEventListener("DOMContentLoaded", () => {
  showPage(JSON.parse(document.getElementById("data")?.textContent ?? ""));
});
