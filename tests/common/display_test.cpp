#include <catch2/catch.hpp>

#include "common/display/columns.hpp"
#include "common/page/html.hpp"
#include "common/page/latex_text.hpp"
#include "common/render/dot.hpp"
#include "common/render/escape.hpp"
#include "common/render/report_text.hpp"
#include "common/render/rule_text.hpp"
#include "common/render/sequence_chart.hpp"
#include "common/render/trace_text.hpp"

namespace semlab {
namespace {

const Rule kAdd{
    .name = "3.8", .premises = {"a ⇓ m", "b ⇓ n"}, .conclusion = "a + b ⇓ m + n", .alias = "add"};

/// A chain of `depth` judgments, each the one premise of the last.
std::string printChain(int depth, TraceLimits limits, int leaveOpen = 0) {
  std::string printed;
  TracePrinter printer({[&](std::string_view text) { printed += text; }}, limits);
  for (int level = 0; level < depth; ++level) {
    printer.enter({}, [&] { return Doc("⊢ e" + std::to_string(level)); });
  }
  for (int level = depth; level-- > leaveOpen;) {
    printer.leave(kAdd, [&] { return Doc("⇓ " + std::to_string(level)); });
  }
  printer.flush();
  return printed;
}

}  // namespace

TEST_CASE("text is lined up by the columns that it takes, not by its characters") {
  const std::string accented = "e\u0301";
  CHECK(renderText(doc::tabulate({.rows = {{accented, "1"}, {"表", "2"}, {"abc", "3"}}})) ==
        accented + "    1\n表   2\nabc  3");
  CHECK(renderText(doc::columns({"表表表", "x"}, {4, 1}, "|")) == "表表|x\n  表|");
  const SourceFile file("f", "表" + accented + " 表x");
  CHECK_THAT(renderText(describe(Diagnostic::error(file.span(7, 11), "here"), Status::Rejected)),
             Catch::StartsWith("f:1:5: ") && Catch::EndsWith("│     ^~~"));
}

TEST_CASE("a group breaks only if it and what follows do not fit") {
  const Doc call = "f" + doc::list("(", {"alpha", "beta"}, ")") + ";";
  CHECK(renderText(call, 15) == "f(alpha, beta);");
  CHECK(renderText(call, 14) == "f(alpha,\n  beta);");
  CHECK(renderExcerpt(call, 8) == "f(alpha…");
}

TEST_CASE("the redex is marked with and without colour") {
  const Doc term = "1 + " + doc::redex(doc::keyword("ref") + " 2");
  CHECK(renderText(term) == "1 + ⟦ref 2⟧");
  CHECK_THAT(renderText(term, 80, true), Catch::Contains("\x1b[0;35;4mref"));
}

TEST_CASE("columns wrap their cells and lose nothing") {
  CHECK(renderText(doc::columns({"one two three", "abcdefgh"}, {8, 5}, "|")) ==
        "one two |abcde\n"
        "  three |  fgh");
}

TEST_CASE("a rule is drawn with its premises over the bar") {
  CHECK(renderText(drawRule(kAdd, 80)) ==
        "a ⇓ m    b ⇓ n\n"
        "────────────── 3.8 add\n"
        "a + b ⇓ m + n");
}

TEST_CASE("a derivation shows each judgment over its premises") {
  CHECK(printChain(2, {}) == "[3.8 add] ⊢ e0 ⇓ 0\n│ [3.8 add] ⊢ e1 ⇓ 1\n");
  CHECK(printChain(3, {.depth = 1}) == "[3.8 add] ⊢ e0 ⇓ 0  ⋮\n");
  CHECK(printChain(2, {}, 1) == "[…] ⊢ e0\n│ [3.8 add] ⊢ e1 ⇓ 1\n");
  CHECK_THROWS_WITH(printChain(3, {.length = 2}), Catch::Contains("--depth"));
}

TEST_CASE("a long derivation is streamed, with the results after their premises") {
  const std::string printed = printChain(6000, {});
  CHECK_THAT(printed, Catch::StartsWith("[…] ⊢ e0\n") && Catch::EndsWith("\n└ [3.8 add] ⇓ 0\n"));
  CHECK_THAT(printed, Catch::Contains("[3.8 add] ⊢ e5999 ⇓ 5999"));
}

TEST_CASE("a sequence chart marks lost and duplicated messages") {
  std::vector<Step> steps;
  using enum MessageEvent::Kind;
  for (const auto kind : {Sent, Duplicated, Lost, Delivered, Received}) {
    steps.push_back({.rule = &kAdd, .message = MessageEvent{kind, "client", "server", "hi"}});
  }
  CHECK(renderText(sequenceChart(steps)) ==
        "client  server\n"
        "●       │       sends hi to server\n"
        "├────²  │       hi is duplicated\n"
        "├────✗  │       hi is lost\n"
        "├──────▶│       hi is delivered\n"
        "│       ●       receives hi from client");
}

TEST_CASE("the user's text stays text in every format") {
  CHECK(escapeXml("<a b=\"&\">\x01") == "&lt;a b=&quot;&amp;&quot;&gt;\uFFFD");
  CHECK(latex::prose("\\input{x}%") ==
        R"(\texttt{\char92}input\texttt{\char123}x\texttt{\char125}\texttt{\char37})");
  CHECK(latex::formula("fst v₁ $") == R"(\mathsf{fst}\ v{{}_{1}}\ \text{\texttt{\char36}})");
  CHECK_THAT(graphAsDot({.states = {R"("];x\N&lt;)"}}),
             Catch::Contains(R"(label="\"];x\\N&amp;lt;\l")"));
  const std::string html = pageAsHtml({.title = "</title>{{data}}", .question = "</script><!--"});
  CHECK_THAT(html, Catch::Contains("<title>&lt;/title&gt;{{data}}") &&
                       Catch::Contains(R"(\u003c/script>\u003c!--)"));
}

}  // namespace semlab
