// The state graph of a small exploration, in layers by distance from the start.

/**
 * @param {StateGraph} graph
 * @returns {{ points: { x: number, y: number }[], width: number, height: number }}
 */
function placeStates(graph) {
  /** @type {number[]} */
  const depths = graph.states.map((_, id) => (id < graph.initialCount ? 0 : -1));
  for (const [from, to] of graph.edges) {
    if (depths[to] < 0) depths[to] = depths[from] + 1;
  }
  /** @type {number[][]} */
  const layers = [];
  depths.forEach((depth, id) => (layers[depth] ??= []).push(id));
  const width = Math.max(4, ...layers.map((layer) => layer.length)) * 64;
  const points = depths.map((depth, id) => ({
    x: ((layers[depth].indexOf(id) + 0.5) * width) / layers[depth].length,
    y: 36 + depth * 64,
  }));
  return { points, width, height: layers.length * 64 + 8 };
}

/**
 * From rim to rim. An edge that does not lead one layer down bends, so as to miss the others.
 * @param {{ x: number, y: number }} from
 * @param {{ x: number, y: number }} to
 * @returns {string}
 */
function edgePath(from, to) {
  if (from === to) return `M${from.x + 12},${from.y - 9} c26,-18 26,36 2,18`;
  const [dx, dy] = [to.x - from.x, to.y - from.y];
  const bend = dy > 0 ? 0 : 26 / Math.hypot(dx, dy) + 0.08;
  const middle = { x: from.x + dx / 2 + dy * bend, y: from.y + dy / 2 - dx * bend };
  /** @type {(centre: { x: number, y: number }) => string} */
  const rim = ({ x, y }) => {
    const share = 16 / Math.hypot(middle.x - x, middle.y - y);
    return `${x + (middle.x - x) * share},${y + (middle.y - y) * share}`;
  };
  return `M${rim(from)} Q${middle.x},${middle.y} ${rim(to)}`;
}

/**
 * @param {StateGraph} graph
 * @returns {HTMLElement}
 */
function graphElement(graph) {
  const { points, width, height } = placeStates(graph);
  const caption = element("div", "state");
  const tip = shape("path", { d: "M0,0 L8,4 L0,8 z" });
  const size = { markerWidth: 8, markerHeight: 8, markerUnits: "userSpaceOnUse" };
  const arrow = shape("marker", { id: "arrow", refX: 8, refY: 4, orient: "auto", ...size }, tip);
  const edges = graph.edges.map(([from, to, label, failing]) => {
    const d = edgePath(points[from], points[to]);
    const classes = failing ? "edge failing" : "edge";
    return shape(
      "path",
      { d, class: classes, "marker-end": "url(#arrow)" },
      shape("title", {}, label),
    );
  });
  const nodes = points.map(({ x, y }, id) => {
    const classes = graph.failingPath.includes(id) ? "node failing" : "node";
    const parts = [shape("circle", { cx: x, cy: y, r: 15 }), shape("text", { x, y }, String(id))];
    const node = shape("g", { class: classes, tabindex: 0, role: "button" }, ...parts);
    node.addEventListener("focus", () => select(id));
    node.addEventListener("click", () => select(id));
    return node;
  });
  /** @param {number} id */
  function select(id) {
    nodes.forEach((node, other) => node.classList.toggle("selected", other === id));
    const exits = graph.edges.filter(([from]) => from === id);
    fill(caption, [
      element("h3", "", `State ${id}`),
      docElement(graph.states[id]),
      ...exits.map(([, to, label]) =>
        element("p", "note", `→ state ${to}${label && ": "}${label}`),
      ),
    ]);
  }
  if (nodes.length > 0) select(graph.failingPath.at(-1) ?? 0);
  const drawing = shape("svg", { width, height }, arrow, ...edges, ...nodes);
  const both = element("div", "beside", element("div", "graph scrolls", drawing), caption);
  return element("section", "wide", element("h3", "", "State graph"), both);
}
