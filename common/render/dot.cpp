#include "common/render/dot.hpp"

#include <fmt/core.h>

#include "common/display/columns.hpp"
#include "common/source/utf8.hpp"

namespace semlab {
namespace {

/// A quoted label with its lines flush left. Graphviz also reads entities, so `&` is escaped too.
std::string dotLabel(const Doc& content) {
  constexpr std::size_t kLabelWidth = 48;
  std::string label = "\"";
  for (const Line& line : layOutWithin(content, kLabelWidth)) {
    for (const char32_t code : codePoints(renderLine(line, false))) {
      label += code == '"' || code == '\\' ? "\\" : "";
      appendUtf8(label, code < ' ' ? U' ' : code);
      label += code == '&' ? "amp;" : "";
    }
    label += "\\l";
  }
  return label + '"';
}

}  // namespace

std::string graphAsDot(const StateGraph& graph) {
  constexpr std::string_view kMarked = R"(, color="#c62828", penwidth=2.5)";
  std::string dot =
      "digraph states {\n"
      "  node [shape=box, style=rounded, fontname=\"monospace\", fontsize=10];\n"
      "  edge [fontname=\"sans-serif\", fontsize=9];\n";
  for (std::uint32_t id = 0; id < graph.states.size(); ++id) {
    dot += fmt::format("  s{} [label={}{}{}];\n", id, dotLabel(graph.states[id]),
                       id < graph.initialCount ? ", peripheries=2" : "",
                       graph.leadsToFailure(id) ? kMarked : "");
  }
  for (const StateGraph::Edge& edge : graph.edges) {
    dot += fmt::format("  s{} -> s{} [label={}{}];\n", edge.from, edge.to, dotLabel(edge.label),
                       graph.leadsToFailure(edge) ? kMarked : "");
  }
  return dot + "}\n";
}

}  // namespace semlab
