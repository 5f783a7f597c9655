// The obligations of `verify`, each with its place and its counterexample.

/**
 * @param {Obligation[]} obligations
 * @param {(position: number) => void} go
 * @returns {Timeline}
 */
function obligationTimeline(obligations, go) {
  /** @type {(obligation: Obligation) => Child[]} */
  const summary = ({ verdict, title }) => [
    element("span", verdict === "pass" ? "good" : "bad", verdict),
    element("span", "", title),
  ];
  return {
    noun: "obligation",
    length: obligations.length,
    span: (position) => obligations[position].span,
    detail: (position) => [
      element("div", "row", ...summary(obligations[position])),
      ...obligations[position].detail.map(sectionElement),
    ],
    overview: (position) =>
      windowAround(obligations.length, position).map((index) =>
        rowElement(index === position, () => go(index), ...summary(obligations[index])),
      ),
  };
}
