// A reduction sequence: the current step with its rule, and a list or a sequence chart.

/**
 * @param {Page} page
 * @param {Panel} panel
 * @param {number} position
 * @returns {Child[]}
 */
function stepDetail(page, panel, position) {
  const step = panel.steps[position];
  const result = docElement(step.result);
  const changes = [...step.changes.map((doc) => docElement(doc)), ...step.tables.map(tableElement)];
  const after = docElement(panel.configurations[position] ?? []);
  const via = step.via.map((rule) => page.rules[rule].name).join(" › ");
  return [
    step.actor && element("h3", "", step.actor),
    docElement(step.term),
    result && element("div", "becomes", element("span", "faint", "↝"), result),
    element(
      "div",
      "beside",
      ruleElement(page.rules[step.rule]),
      changes.length > 0 && element("div", "changes", element("h3", "", "Changes"), ...changes),
    ),
    via && element("p", "note", `via ${via}`),
    after && element("section", "", element("h3", "", "Configuration after the step"), after),
  ];
}

/**
 * The lifelines as they pass one row, with the row's dot or arrow on them.
 * @param {string[]} lifelines
 * @param {ChartRow} row
 * @returns {HTMLElement}
 */
function chartDrawing(lifelines, row) {
  /** @type {(lifeline: string) => number} */
  const x = (lifeline) => ((lifelines.indexOf(lifeline) + 0.5) * 100) / lifelines.length;
  /** @type {(classes: string, left: number, face?: string) => HTMLElement} */
  const mark = (classes, left, face = "") => {
    const made = element("span", classes, face);
    made.style.left = `${left}%`;
    return made;
  };
  const drawing = element("div", "drawing", ...lifelines.map((name) => mark("lifeline", x(name))));
  const [from, to] = [x(row.from), x(row.to)];
  if (row.kind === "local" || row.kind === "sent" || row.kind === "received") {
    if (row.from) drawing.append(mark(`tip ${row.kind}`, row.kind === "received" ? to : from, "●"));
    return drawing;
  }
  const end = row.kind === "delivered" ? to : (from + 2 * to) / 3;
  const shaft = mark(`shaft ${row.kind}`, Math.min(from, end));
  shaft.style.width = `${Math.abs(end - from)}%`;
  const heads = {
    delivered: from === to ? "↩" : from < to ? "▶" : "◀",
    lost: "✗",
    duplicated: "×2",
  };
  drawing.append(shaft, mark(`tip ${row.kind}`, end, heads[row.kind]));
  return drawing;
}

/**
 * @param {Panel} panel
 * @param {(position: number) => void} go
 * @returns {(position: number) => Child[]}
 */
function sequenceChart(panel, go) {
  const rows = panel.steps.flatMap((step, index) => (step.row ? [{ index, row: step.row }] : []));
  return (position) => {
    const after = rows.findIndex(({ index }) => index > position);
    const current = (after < 0 ? rows.length : after) - 1;
    const names = panel.lifelines.map((name) => element("span", "", name));
    return [
      element("div", "row heading", element("div", "drawing", ...names)),
      ...windowAround(rows.length, current).map((number) => {
        const { index, row } = rows[number];
        const caption = element("span", `caption ${row.kind}`, row.caption);
        const drawing = chartDrawing(panel.lifelines, row);
        return rowElement(number === current, () => go(index), drawing, caption);
      }),
    ];
  };
}

/**
 * @param {Page} page
 * @param {Panel} panel
 * @param {(position: number) => void} go
 * @returns {Timeline}
 */
function stepTimeline(page, panel, go) {
  /** @type {Timeline["overview"]} */
  const list = (position) =>
    windowAround(panel.steps.length, position).map((index) =>
      rowElement(
        index === position,
        () => go(index),
        element("span", "gutter", String(index + 1)),
        element("span", "strong", page.rules[panel.steps[index].rule].name),
        element("span", "faint", panel.steps[index].actor),
      ),
    );
  return {
    noun: "step",
    length: panel.steps.length,
    span: (position) => panel.steps[position].span,
    detail: (position) => stepDetail(page, panel, position),
    overview: panel.lifelines.length > 0 ? sequenceChart(panel, go) : list,
  };
}
