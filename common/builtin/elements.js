// Building elements. All text goes in as text nodes, so nothing in a program becomes markup.

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {string} classes
 * @param {...Child} children
 * @returns {HTMLElementTagNameMap[Tag]}
 */
function element(tag, classes, ...children) {
  const made = document.createElement(tag);
  if (classes) made.className = classes;
  fill(made, children);
  return made;
}

/**
 * @param {Element} parent
 * @param {Child[]} children
 */
function fill(parent, children) {
  parent.replaceChildren();
  for (const child of children) {
    if (child) parent.append(child);
  }
}

/**
 * @param {string} tag
 * @param {Record<string, string | number>} attributes
 * @param {...(Node | string)} children
 * @returns {SVGElement}
 */
function shape(tag, attributes, ...children) {
  const made = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, String(value));
  made.append(...children);
  return made;
}

/**
 * @param {string} label For those who cannot see the face.
 * @param {string} face
 * @param {() => void} action
 * @returns {HTMLButtonElement}
 */
function button(label, face, action) {
  const made = element("button", "", face);
  made.title = label;
  made.setAttribute("aria-label", label);
  made.addEventListener("click", action);
  return made;
}

/**
 * @param {Doc} doc
 * @param {"pre" | "span"} tag
 * @returns {HTMLElement | null} Null for an empty text.
 */
function docElement(doc, tag = "pre") {
  if (doc.length === 0) return null;
  const made = element(tag, "code");
  for (const run of doc) {
    made.append(typeof run === "string" ? run : element("span", run[1], run[0]));
  }
  return made;
}

/**
 * @param {string[]} paragraphs
 * @param {string} classes
 * @returns {HTMLElement[]}
 */
function proseElements(paragraphs, classes) {
  return paragraphs.map((paragraph) => element("p", classes, paragraph));
}

/**
 * @param {Table} table
 * @returns {HTMLElement}
 */
function tableElement(table) {
  /** @type {(cells: Doc[], tag: "th" | "td") => HTMLElement} */
  const row = (cells, tag) =>
    element("tr", "", ...cells.map((cell) => element(tag, "", docElement(cell, "span"))));
  return element(
    "div",
    "scrolls",
    element(
      "table",
      "",
      table.title && element("caption", "", table.title),
      element("thead", "", row(table.header, "th")),
      element("tbody", "", ...table.rows.map((cells) => row(cells, "td"))),
    ),
  );
}

/**
 * @param {Section} section
 * @returns {HTMLElement}
 */
function sectionElement(section) {
  return element(
    "section",
    "",
    section.title && element("h3", "", section.title),
    docElement(section.body),
    section.tables.length > 0 && element("div", "tables", ...section.tables.map(tableElement)),
  );
}

/**
 * @param {Rule} rule
 * @returns {HTMLElement}
 */
function ruleElement(rule) {
  const premises = rule.premises.map((premise) => element("span", "", premise));
  return element(
    "figure",
    "rule",
    element("figcaption", "", rule.name),
    element(
      "div",
      "inference",
      element("div", "premises", ...premises),
      element("div", "conclusion", rule.conclusion),
    ),
    rule.note && element("p", "note", rule.note),
  );
}

/**
 * The part of a long list that is drawn: only so does a step cost the same at any length.
 * @param {number} length
 * @param {number} position
 * @returns {number[]}
 */
function windowAround(length, position) {
  const reach = 60;
  const first = Math.max(0, Math.min(position - reach, length - 2 * reach));
  return Array.from({ length: Math.min(length - first, 2 * reach) }, (_, index) => first + index);
}

/**
 * A row that goes to its position when clicked. Keys reach it through the panel instead.
 * @param {boolean} current
 * @param {() => void} go
 * @param {...Child} children
 * @returns {HTMLElement}
 */
function rowElement(current, go, ...children) {
  const row = element("div", current ? "row current" : "row", ...children);
  row.addEventListener("click", go);
  return row;
}

/**
 * Scrolls a box, and not the page, until its current part is in the middle.
 * @param {HTMLElement} box
 */
function centreCurrent(box) {
  const current = box.querySelector(".current");
  if (current instanceof HTMLElement) {
    box.scrollTop = current.offsetTop - Math.max(0, box.clientHeight - current.offsetHeight) / 2;
  }
}
