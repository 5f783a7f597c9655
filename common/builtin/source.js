// The program's text, with the span of the current step marked.

/**
 * @param {string} text
 * @param {number} number
 * @param {Span | null} span
 * @returns {HTMLElement}
 */
function sourceLine(text, number, span) {
  const gutter = element("span", "gutter", String(number));
  if (!span || number < span[1] || number > span[3]) {
    return element("div", "line", gutter, element("span", "code", text));
  }
  const characters = Array.from(text);
  const begin = number === span[1] ? span[2] - 1 : text.length - text.trimStart().length;
  const end = number === span[3] ? span[4] - 1 : characters.length;
  const code = element(
    "span",
    "code",
    characters.slice(0, begin).join(""),
    element("mark", "", characters.slice(begin, end).join("")),
    characters.slice(Math.max(begin, end)).join(""),
  );
  return element("div", number === span[1] ? "line current" : "line", gutter, code);
}

class SourceView {
  /**
   * @param {Page} page
   * @param {number | null} home The source to show when no span says otherwise.
   * @param {string} title What to call that one.
   */
  constructor(page, home, title) {
    this.title = title;
    this.page = page;
    this.home = home;
    /** @type {Map<number, string[]>} */
    this.lines = new Map();
    this.name = element("h3", "");
    this.box = element("div", "source scrolls");
    this.box.tabIndex = 0;
    this.root = element("section", "", this.name, this.box);
  }

  /** @param {Span | null} span */
  show(span) {
    const number = span ? span[0] : this.home;
    this.root.hidden = number === null;
    if (number === null) return;
    const source = this.page.sources[number];
    const lines = this.lines.get(number) ?? source.text.replace(/\n$/, "").split("\n");
    this.lines.set(number, lines);
    const shown = lines.length <= 400 ? lines.keys() : windowAround(lines.length, span?.[1] ?? 0);
    this.name.textContent = number === this.home ? this.title : source.name;
    fill(
      this.box,
      Array.from(shown, (index) => sourceLine(lines[index], index + 1, span)),
    );
    centreCurrent(this.box);
  }
}
