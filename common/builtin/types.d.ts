// The data of a page, as common/page/html.cpp writes it.

/** Text in runs: plain, or with the classes that style it. */
type Doc = (string | [text: string, classes: string])[];

/** Lines and columns count from 1, in characters; the end is exclusive. */
type Span = [source: number, line: number, column: number, endLine: number, endColumn: number];

interface Rule {
  name: string;
  group: string;
  premises: string[];
  conclusion: string;
  note: string;
}

interface Table {
  title: string;
  header: Doc[];
  rows: Doc[][];
}

interface Section {
  title: string;
  body: Doc;
  tables: Table[];
}

/** What a major step adds to the sequence chart. */
interface ChartRow {
  kind: "local" | "sent" | "delivered" | "received" | "duplicated" | "lost";
  from: string;
  to: string;
  caption: string;
}

interface Step {
  rule: number;
  via: number[];
  span: Span | null;
  actor: string;
  term: Doc;
  result: Doc;
  changes: Doc[];
  tables: Table[];
  row?: ChartRow;
}

/** Judgments come in a list, each before its premises. */
interface Judgment {
  depth: number;
  rule: number | null;
  span: Span | null;
  subject: Doc;
  result: Doc;
}

interface Obligation {
  verdict: "pass" | "fail" | "unknown";
  title: string;
  span: Span | null;
  detail: Section[];
}

interface StateGraph {
  states: Doc[];
  initialCount: number;
  failingPath: number[];
  edges: [from: number, to: number, label: string, failing: boolean][];
}

interface PanelReport {
  status: string;
  verdict: Doc;
  output: string;
  diagnostics: Doc[];
  outcomes: string[];
  obligations: Obligation[];
  sections: Section[];
  graph: StateGraph | null;
}

interface Panel {
  title: string;
  subtitle: string;
  commentary: string[];
  source: number | null;
  /** What `equiv` compared the source with. */
  oldSource: number | null;
  report: PanelReport;
  mismatches: Doc[];
  start: Doc;
  steps: Step[];
  /** After each of the first steps. */
  configurations: Doc[];
  derivation: Judgment[];
  lifelines: string[];
  cutShort: boolean;
}

interface Page {
  title: string;
  question: string[];
  commentary: string[];
  conclusion: string;
  differences: Table | null;
  panels: Panel[];
  listedRules: number[];
  rules: Rule[];
  sources: { name: string; text: string }[];
}

type Child = Node | string | null | false;

/** Something that can be stepped through: steps, judgments or obligations. */
interface Timeline {
  noun: string;
  length: number;
  span(position: number): Span | null;
  detail(position: number): Child[];
  /** The list, tree or chart, drawn around the position. */
  overview(position: number): Child[];
}
