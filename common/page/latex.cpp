#include "common/page/latex.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "common/display/columns.hpp"
#include "common/page/latex_text.hpp"
#include "common/render/report_text.hpp"
#include "common/render/trace_text.hpp"
#include "common/source/utf8.hpp"

namespace semlab {
namespace {

constexpr std::string_view kPreamble = R"(\documentclass[10pt]{article}
\usepackage[a4paper,margin=18mm]{geometry}
\usepackage{amsmath,amssymb,color,graphicx}
\definecolor{semlabKeyword}{rgb}{0.42,0.11,0.6}
\definecolor{semlabRedex}{rgb}{1,0.93,0.65}
\newcommand{\semlabKeyword}[1]{\textcolor{semlabKeyword}{#1}}
\newcommand{\semlabRedex}[1]{{\setlength{\fboxsep}{1pt}\colorbox{semlabRedex}{#1}}}
\newcommand{\semlabName}[1]{\textsf{\footnotesize #1}}
% \semlabInfer{name}{premises}{conclusion}
\newcommand{\semlabInfer}[3]{\setbox0\hbox{\begin{tabular}[b]{@{}c@{}}#2\end{tabular}}%
  \setbox2\hbox{\begin{tabular}[t]{@{}l@{}}#3\end{tabular}}%
  \dimen0=\ifdim\wd0>\wd2 \wd0\else\wd2\fi\dimen2=\dimexpr\ht2+\dp2-1.3ex\relax
  \vbox{\offinterlineskip\hbox to\dimen0{\hss\box0\hss}\kern1.5pt\hrule\kern1.5pt
    \hbox to\dimen0{\hss\box2\hss}}%
  \,\raisebox{\dimen2}[0pt][0pt]{\semlabName{#1}}}
% Centres its argument, and shrinks it if it is wider than the page.
\newcommand{\semlabFit}[1]{\begin{center}\sbox8{#1}%
  \ifdim\wd8>\linewidth\resizebox{\linewidth}{!}{\usebox8}\else\usebox8\fi\end{center}}
\setlength{\parindent}{0pt}
\setlength{\parskip}{4pt}
\begin{document}
)";

/// Characters of typewriter type across the page.
constexpr std::size_t kPageColumns = 88;
constexpr std::string_view kNextRow = "\\\\\n";

std::string infer(const Rule* rule, const std::string& premises, const std::string& conclusion) {
  return fmt::format("{{\\semlabInfer{{{}}}{{{}}}{{{}}}}}",
                     rule != nullptr ? latex::prose(titleOf(*rule)) : "no rule", premises,
                     conclusion);
}

/// Pieces side by side, in rows that fit the page.
std::string inRows(const std::vector<std::pair<std::string, std::size_t>>& pieces) {
  std::string rows;
  std::size_t used = 0;
  for (const auto& [text, width] : pieces) {
    const bool fits = used + width <= kPageColumns;
    rows += rows.empty() ? "" : fits ? "\\quad%\n" : kNextRow;
    rows += text;
    used = (fits ? used : 0) + width + 2;
  }
  return rows;
}

std::string setRules(const std::vector<const Rule*>& rules) {
  std::string text;
  std::string_view group;
  for (const Rule* rule : rules) {
    if (rule->group != group) {
      group = rule->group;
      text += fmt::format("\\subsection*{{{}}}\n", latex::prose(group));
    }
    std::vector<std::pair<std::string, std::size_t>> premises;
    premises.reserve(rule->premises.size());
    for (const std::string_view premise : rule->premises) {
      premises.emplace_back("$" + latex::formula(premise) + "$", countCharacters(premise));
    }
    const std::string conclusion = "$" + latex::formula(rule->conclusion) + "$";
    text += fmt::format("\\semlabFit{{{}}}\n", infer(rule, inRows(premises), conclusion));
    if (!rule->note.empty()) {
      text += fmt::format("\\nopagebreak{{\\footnotesize {}\\par}}\n", latex::prose(rule->note));
    }
  }
  return text;
}

std::string codeBlock(const Doc& content) {
  return content.empty()
             ? ""
             : latex::code(content, kPageColumns - 4, "\\strut\\\\\n") + "\\strut\\par\n";
}

std::string indented(const std::string& text) {
  return text.empty() ? "" : "{\\leftskip=2em\\parskip=0pt\n" + text + "}\n";
}

/// Each term with its redex marked, and under it the arrow with the rule and the changes.
std::string setReductions(const Panel& panel) {
  std::string text;
  for (const Step& step : panel.steps()) {
    text += indented(codeBlock(doc::group(step.term)));
    text += fmt::format(R"(\nopagebreak$\longrightarrow$\quad\semlabName{{{}}})",
                        latex::prose(titleOf(*step.rule)));
    if (!step.actor.empty()) {
      text += fmt::format(R"(\quad{{\footnotesize\itshape {}}})", latex::prose(step.actor));
    }
    std::string changes;
    for (const Change& change : step.changes) {
      changes += codeBlock(doc::faint("• ") + doc::align(describe(change)));
    }
    for (const Table& table : step.tables) {
      changes += codeBlock(doc::faint("• ") + doc::tabulate(table));
    }
    text += "\\par\n" + indented(changes.empty() ? "" : "\\footnotesize\n" + changes);
  }
  return text.empty() ? "" : text + indented(codeBlock(panel.trace.last));
}

/// Proof trees. A premise that would make its tree too large for the page is set apart as 𝒟ₙ.
class DerivationSetter {
 public:
  /// Trees are built from the leaves but named from the root, so a first pass counts the names.
  static std::string setNumbered(const std::vector<Judgment>& derivation) {
    DerivationSetter counting(0);
    counting.set(derivation);
    return DerivationSetter(counting.apart_.size()).set(derivation);
  }

 private:
  explicit DerivationSetter(std::size_t names) : names_(names) {}

  std::string set(const std::vector<Judgment>& derivation) {
    // In reverse, the premises of a judgment are on the stack when it comes.
    std::vector<Tree> stack;
    for (auto judgment = derivation.rbegin(); judgment != derivation.rend(); ++judgment) {
      std::vector<Tree> premises;
      for (; !stack.empty() && stack.back().depth > judgment->depth; stack.pop_back()) {
        premises.push_back(std::move(stack.back()));
      }
      stack.push_back(conclude(*judgment, std::move(premises)));
    }
    std::string text;
    for (auto root = stack.rbegin(); root != stack.rend(); ++root) {
      text += fmt::format("\\semlabFit{{\\small{}}}\n", root->text);
    }
    for (std::size_t index = apart_.size(); index-- > 0;) {
      text += fmt::format("\\semlabFit{{\\small{} $=$ {}}}\n", nameAt(index), apart_[index]);
    }
    return text;
  }

  struct Tree {
    std::string text;
    std::size_t width = 0;
    std::size_t height = 0;
    std::size_t depth = 0;
  };

  static constexpr std::size_t kMaxWidth = 110;
  static constexpr std::size_t kMaxHeight = 24;
  static constexpr std::size_t kNameWidth = 4;
  static constexpr std::size_t kJudgmentColumns = 72;

  std::string nameAt(std::size_t index) const {
    return fmt::format("$\\mathcal{{D}}_{{{}}}$", names_ - index);
  }

  void setApart(Tree& tree) {
    apart_.push_back(std::move(tree.text));
    tree = {nameAt(apart_.size() - 1), kNameWidth, 1, tree.depth};
  }

  void makeRoom(std::vector<Tree>& premises, std::size_t room) {
    std::size_t width = 0;
    for (Tree& premise : premises) {
      if (premise.height > kMaxHeight) {
        setApart(premise);
      }
      width += premise.width + 2;
    }
    const auto narrower = [](const Tree& a, const Tree& b) { return a.width < b.width; };
    while (width > room) {
      Tree& widest = *std::max_element(premises.begin(), premises.end(), narrower);
      if (widest.width <= kNameWidth) {
        return;
      }
      width -= widest.width - kNameWidth;
      setApart(widest);
    }
  }

  Tree conclude(const Judgment& judgment, std::vector<Tree> premises) {
    const Doc whole = doc::nest(doc::group(judgment.subject) +
                                doc::group(doc::line() + doc::align(judgment.result)));
    const std::size_t label = judgment.rule != nullptr ? titleOf(*judgment.rule).size() : 0;
    Tree tree{.depth = judgment.depth};
    for (const Line& line : layOutWithin(whole, kJudgmentColumns)) {
      tree.width = std::max(tree.width, countCharacters(renderLine(line, false)));
      ++tree.height;
    }
    makeRoom(premises, kMaxWidth - std::min(label, kMaxWidth / 2));
    std::string above = judgment.premisesHidden ? "$\\vdots$" : "";
    std::size_t width = 0;
    std::size_t height = 0;
    for (const Tree& premise : premises) {
      const bool newRow = width + premise.width > kMaxWidth;
      above += (width == 0 ? "" : newRow ? "\\\\\n" : "\\quad%\n") + premise.text;
      width = (newRow ? 0 : width) + premise.width + 2;
      tree.width = std::max(tree.width, width);
      height = std::max(height, premise.height);
    }
    tree.width += label;
    tree.height += height;
    tree.text = infer(judgment.rule, above, latex::code(whole, kJudgmentColumns, kNextRow));
    return tree;
  }

  std::size_t names_;
  std::vector<std::string> apart_;
};

std::string setParagraphs(std::string_view text) {
  std::string set;
  for (const std::string& paragraph : splitParagraphs(text)) {
    set += latex::prose(paragraph) + "\\par\n";
  }
  return set;
}

std::string setPanel(const Panel& panel, bool titled) {
  std::string text = titled ? fmt::format("\\subsection*{{{}}}\n", latex::prose(panel.title)) : "";
  text += setReductions(panel) + DerivationSetter::setNumbered(panel.trace.derivation);
  for (const Diagnostic& diagnostic : panel.report.diagnostics) {
    text += setParagraphs(diagnostic.message);
  }
  return text + "\\textbf{Result:} " + codeBlock(verdictLine(panel.report)) +
         setParagraphs(panel.commentary);
}

}  // namespace

std::string pageAsLatex(const Page& page) {
  std::string text(kPreamble);
  text += fmt::format("\\section*{{{}}}\n", latex::prose(page.title));
  text += setParagraphs(page.question) + setRules(page.rules);
  for (const Panel& panel : page.panels) {
    text += setPanel(panel, page.panels.size() > 1);
  }
  return text + "\\bigskip\n" + setParagraphs(page.commentary) + "\\end{document}\n";
}

}  // namespace semlab
