// One program: its controls, its source, where it stands, and how it ends.

/**
 * @param {Page} page
 * @param {Panel} panel
 * @param {(position: number) => void} go
 * @returns {Timeline | null}
 */
function timelineOf(page, panel, go) {
  if (panel.steps.length > 0) return stepTimeline(page, panel, go);
  if (panel.derivation.length > 0) return derivationTimeline(page, panel, go);
  const { obligations } = panel.report;
  return obligations.length > 0 ? obligationTimeline(obligations, go) : null;
}

/**
 * @param {Panel} panel
 * @returns {HTMLElement}
 */
function outcomeElement(panel) {
  const { report } = panel;
  /** @type {(title: string, text: string) => Child} */
  const part = (title, text) => text && sectionElement({ title, body: [text], tables: [] });
  return element(
    "section",
    `outcome wide ${report.status}`,
    element("div", "verdict", element("h3", "", "Result"), docElement(report.verdict)),
    ...report.diagnostics.map((doc) => docElement(doc)),
    part("Output", report.output),
    part("Outcomes", report.outcomes.join("\n")),
    ...report.sections.map(sectionElement),
    ...panel.mismatches.map((doc) => docElement([["not as expected: ", "bad"], ...doc])),
    panel.cutShort && element("p", "note", "The run is longer than the steps shown here."),
    ...proseElements(panel.commentary, ""),
  );
}

/**
 * @param {(distance: number) => void} move
 * @param {string} whose
 * @returns {HTMLButtonElement[]}
 */
function stepButtons(move, whose) {
  return [
    button(`First${whose}`, "⇤", () => move(-Infinity)),
    button(`Back${whose}`, "←", () => move(-1)),
    button(`Forward${whose}`, "→", () => move(1)),
    button(`Last${whose}`, "⇥", () => move(Infinity)),
  ];
}

class PanelView {
  /**
   * @param {Page} page
   * @param {Panel} panel
   */
  constructor(page, panel) {
    this.timeline = timelineOf(page, panel, (position) => this.go(position));
    const firstOpen = panel.report.obligations.findIndex(({ verdict }) => verdict !== "pass");
    this.position = this.timeline?.noun === "obligation" ? Math.max(firstOpen, 0) : 0;
    this.source = new SourceView(page, panel.source, panel.oldSource === null ? "Program" : "New");
    const old = new SourceView(page, panel.oldSource, "Old");
    old.show(null);
    this.counter = element("output", "counter");
    this.slider = element("input", "");
    this.detail = element("section", "detail");
    this.overview = element("div", "overview scrolls");
    this.root = element(
      "article",
      "panel",
      element(
        "header",
        "wide",
        page.panels.length > 1 && element("h2", "", panel.title),
        element("p", "note", panel.subtitle),
        this.timeline && this.controls(this.timeline),
      ),
      old.root,
      element("div", "context", this.source.root),
      this.timeline && this.detail,
      this.timeline && this.overview,
      outcomeElement(panel),
      panel.report.graph && graphElement(panel.report.graph),
    );
    this.root.tabIndex = 0;
  }

  /**
   * @param {Timeline} timeline
   * @returns {HTMLElement}
   */
  controls(timeline) {
    Object.assign(this.slider, { type: "range", min: 0, max: timeline.length - 1 });
    this.slider.setAttribute("aria-label", timeline.noun);
    this.slider.addEventListener("input", () => this.go(this.slider.valueAsNumber));
    const buttons = stepButtons((distance) => this.move(distance), "");
    return element("nav", "controls", ...buttons, this.slider, this.counter);
  }

  /** @param {number} distance */
  move(distance) {
    this.go(this.position + distance);
  }

  /** @param {number} position */
  go(position) {
    const { timeline } = this;
    if (!timeline) {
      this.source.show(null);
      return;
    }
    const focusWasInList = this.overview.contains(document.activeElement);
    this.position = Math.max(0, Math.min(position, timeline.length - 1));
    this.slider.valueAsNumber = this.position;
    this.counter.textContent = `${timeline.noun} ${this.position + 1} of ${timeline.length}`;
    this.source.show(timeline.span(this.position));
    fill(this.detail, timeline.detail(this.position));
    fill(this.overview, timeline.overview(this.position));
    centreCurrent(this.overview);
    if (focusWasInList) {
      this.overview
        .querySelector(".current")
        ?.querySelector("button")
        ?.focus({ preventScroll: true });
    }
  }
}
