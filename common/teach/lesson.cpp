#include "common/teach/lesson.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "common/display/layout.hpp"
#include "common/render/report_text.hpp"
#include "common/render/sequence_chart.hpp"
#include "common/render/trace_text.hpp"

namespace semlab {
namespace {

constexpr TraceLimits kPanelTraceLimits{.length = 10'000, .configurations = 500};

/// The four things in which panels are compared.
struct Behaviour {
  std::string result;
  std::vector<std::string> effects;
  std::size_t steps = 0;
  std::vector<std::string> rules;
};

std::string resultOf(const Report& report) {
  if (report.status == Status::Ok && report.outcomes && !report.outcomes->empty()) {
    return listInWords(*report.outcomes);
  }
  return renderFlat(verdictLine(report));
}

void noteEffects(const Step& step, std::vector<std::string>& effects) {
  if (step.message) {
    effects.push_back(captionOf(step));
    return;
  }
  for (const Change& change : step.changes) {
    if (!change.after.empty()) {
      effects.push_back(renderExcerpt(doc::binding(change.place, change.after)));
    }
  }
  for (const Table& table : step.tables) {
    for (const std::vector<Doc>& row : table.rows) {
      const std::vector<Doc> parts(row.begin(), row.end() - 1);
      const Doc title = table.title.empty() ? "" : table.title + ": ";
      effects.push_back(renderExcerpt(title + doc::join(parts, " ") + " → " + row.back()));
    }
  }
}

Behaviour behaviourOf(const Panel& panel) {
  Behaviour behaviour{.result = resultOf(panel.report)};
  std::set<const Rule*> used{nullptr};
  const auto noteRule = [&](const Rule* rule) {
    if (used.insert(rule).second) {
      behaviour.rules.emplace_back(rule->name);
    }
    ++behaviour.steps;
  };
  for (const Step& step : panel.steps()) {
    noteRule(step.rule);
    noteEffects(step, behaviour.effects);
  }
  for (const Judgment& judgment : panel.trace.derivation) {
    noteRule(judgment.rule);
  }
  for (std::string_view rest = panel.report.output; !rest.empty();) {
    const std::string_view line = rest.substr(0, rest.find('\n'));
    behaviour.effects.push_back(fmt::format("prints {}", line));
    rest.remove_prefix(std::min(rest.size(), line.size() + 1));
  }
  return behaviour;
}

/// A cell of the table. The JSON report and the trace have what it leaves out.
Doc abridged(const std::vector<std::string>& items, const Doc& separator) {
  constexpr std::size_t kShown = 8;
  std::vector<Doc> shown;
  const std::size_t count = items.size() <= kShown + 1 ? items.size() : kShown;
  shown.reserve(count + 1);
  for (std::size_t index = 0; index < count; ++index) {
    shown.push_back(doc::group(doc::nest(doc::prose(items[index]))));
  }
  if (count < items.size()) {
    shown.push_back(doc::faint(fmt::format("{} more", items.size() - count)));
  }
  return shown.empty() ? doc::faint("none") : doc::join(shown, separator);
}

std::vector<Doc> rowFor(const Panel& panel, const Behaviour& behaviour) {
  const Doc steps = behaviour.steps == 0
                        ? doc::faint("none")
                        : Doc(fmt::format("{}{}", behaviour.steps, panel.traceCutShort ? "+" : ""));
  return {doc::prose(panel.title, Style::Strong), doc::prose(behaviour.result),
          abridged(behaviour.effects, doc::hardLine()), steps,
          abridged(behaviour.rules, "," + doc::group(doc::line()))};
}

std::string concludeOn(const std::vector<Behaviour>& behaviours) {
  std::vector<std::string> differing;
  std::vector<std::string> agreeing;
  const auto classify = [&](const char* aspect, const auto& of) {
    const auto same = [&](const Behaviour& other) { return of(other) == of(behaviours.front()); };
    (std::all_of(behaviours.begin(), behaviours.end(), same) ? agreeing : differing)
        .emplace_back(aspect);
  };
  classify("result", [](const Behaviour& each) { return each.result; });
  classify("order of effects", [](const Behaviour& each) { return each.effects; });
  classify("steps", [](const Behaviour& each) { return each.steps; });
  classify("rules used",
           [](const Behaviour& each) { return std::set(each.rules.begin(), each.rules.end()); });
  if (differing.empty()) {
    return "The panels agree in all four.";
  }
  const std::string differ = "The panels differ in " + listInWords(differing, "and");
  return agreeing.empty() ? differ + "."
                          : differ + "; they agree in " + listInWords(agreeing, "and") + ".";
}

Facts factsOf(const Panel& panel) {
  const Behaviour behaviour = behaviourOf(panel);
  Facts facts{{"title", panel.title},
              {"command", panel.command},
              {"status", std::string(nameOf(panel.report.status))},
              {"result", behaviour.result},
              {"effects", behaviour.effects},
              {"steps", static_cast<std::int64_t>(behaviour.steps)},
              {"rules", behaviour.rules}};
  if (panel.mismatches) {
    facts.push_back({"mismatches", asFacts(*panel.mismatches)});
  }
  return facts;
}

Lesson lessonFrom(const Yaml& yaml, const Input& input, const Registry& registry) {
  yaml.requireVersion(Lesson::kVersion);
  yaml.allowKeys({"version", "title", "question", "commentary", "panels"});
  Lesson lesson{yaml.at("title").text(), yaml.textAt("question"), yaml.textAt("commentary")};
  for (const Yaml& panel : yaml.at("panels").items()) {
    lesson.panels.push_back(readCase(panel, registry, input.folder()));
  }
  if (lesson.panels.empty()) {
    reject(yaml.at("panels").span(), "a lesson needs at least one panel");
  }
  return lesson;
}

}  // namespace

Lesson readLesson(const Input& input, const Registry& registry) {
  Lesson lesson;
  Yaml::read(SourceFile(input.name, decodeText(input)),
             [&](const Yaml& yaml) { lesson = lessonFrom(yaml, input, registry); });
  return lesson;
}

Page playLesson(const Lesson& lesson) {
  Page page{.title = lesson.title, .question = lesson.question, .commentary = lesson.commentary};
  page.differences.header = {"", "result", "order of effects", "steps", "rules used"};
  std::vector<Behaviour> behaviours;
  for (const Case& played : lesson.panels) {
    const Panel& panel = page.panels.emplace_back(playCase(played, kPanelTraceLimits));
    page.differences.rows.push_back(rowFor(panel, behaviours.emplace_back(behaviourOf(panel))));
  }
  page.conclusion = behaviours.size() > 1 ? concludeOn(behaviours) : "";
  return page;
}

Report judgeLesson(const Page& page) {
  Report overall;
  std::vector<Facts> panels;
  std::vector<Diagnostic> rejections;
  for (const Panel& panel : page.panels) {
    panels.push_back(factsOf(panel));
    const Report& report = panel.report;
    if (panel.mismatches) {
      countCase(overall, report, *panel.mismatches);
    } else if (report.reason) {
      overall.giveUp(*report.reason);
    } else if (report.status == Status::Rejected) {
      rejections.insert(rejections.end(), report.diagnostics.begin(), report.diagnostics.end());
    }
  }
  if (!rejections.empty()) {
    throw Rejected(std::move(rejections));
  }
  overall.facts = {{"title", page.title}, {"panels", std::move(panels)}};
  return overall;
}

}  // namespace semlab
