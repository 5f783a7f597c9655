// A derivation: a tree that folds, and the current judgment over its premises.

class DerivationTree {
  /** @param {Judgment[]} judgments */
  constructor(judgments) {
    this.judgments = judgments;
    /** For each judgment, the first one after its premises. */
    this.ends = judgments.map(() => judgments.length);
    /** @type {Set<number>} */
    this.folded = new Set();
    /** @type {number[]} */
    const open = [];
    judgments.forEach((judgment, index) => {
      for (const closed of open.splice(judgment.depth)) this.ends[closed] = index;
      open.push(index);
    });
  }

  /**
   * @param {number} index
   * @returns {number[]}
   */
  premises(index) {
    const found = [];
    for (let next = index + 1; next < this.ends[index]; next = this.ends[next]) found.push(next);
    return found;
  }

  /** @param {number} index */
  toggle(index) {
    if (!this.folded.delete(index)) this.folded.add(index);
  }

  /**
   * Unfolds whatever hides the judgment at `position`.
   * @param {number} position
   * @returns {number[]} The judgments that can then be seen.
   */
  reveal(position) {
    const visible = [];
    for (let index = 0; index < this.judgments.length;) {
      if (index < position && position < this.ends[index]) this.folded.delete(index);
      visible.push(index);
      index = this.folded.has(index) ? this.ends[index] : index + 1;
    }
    return visible;
  }
}

/**
 * @param {Judgment} judgment
 * @param {"pre" | "span"} tag
 * @returns {HTMLElement | null}
 */
function judgmentElement(judgment, tag) {
  return docElement([...judgment.subject, " ", ...judgment.result], tag);
}

/**
 * @param {Page} page
 * @param {Panel} panel
 * @param {(position: number) => void} go
 * @returns {Timeline}
 */
function derivationTimeline(page, panel, go) {
  const judgments = panel.derivation;
  const tree = new DerivationTree(judgments);

  /** @type {(index: number, current: boolean, leftmost: number) => HTMLElement} */
  const row = (index, current, leftmost) => {
    const { depth, rule } = judgments[index];
    const folded = tree.folded.has(index);
    const fold = button(folded ? "Unfold" : "Fold", folded ? "▸" : "▾", () => tree.toggle(index));
    fold.className = tree.ends[index] > index + 1 ? "fold" : "fold leaf";
    fold.style.marginLeft = `${Math.min(depth - leftmost, 24) * 0.7}rem`;
    const name = element("span", "strong", rule === null ? "no rule" : page.rules[rule].name);
    return rowElement(
      current,
      () => go(index),
      fold,
      name,
      judgmentElement(judgments[index], "span"),
    );
  };

  return {
    noun: "judgment",
    length: judgments.length,
    span: (position) => judgments[position].span,
    detail: (position) => {
      const { rule } = judgments[position];
      const premises = tree.premises(position).slice(0, 12);
      const above = premises.map((index) => judgmentElement(judgments[index], "pre"));
      return [
        element(
          "div",
          "inference instance",
          element("div", "premises", ...above),
          element("div", "conclusion", judgmentElement(judgments[position], "pre")),
        ),
        rule === null
          ? element("p", "bad", "No rule derives this.")
          : ruleElement(page.rules[rule]),
      ];
    },
    overview: (position) => {
      const visible = tree.reveal(position);
      const shown = windowAround(visible.length, visible.indexOf(position)).map(
        (at) => visible[at],
      );
      const leftmost = Math.min(...shown.map((index) => judgments[index].depth));
      return shown.map((index) => row(index, index === position, leftmost));
    },
  };
}
