#include <fmt/format.h>

#include <algorithm>
#include <catch2/catch.hpp>
#include <map>

#include "ivy/elaborate/elaborate.hpp"
#include "ivy/link/link.hpp"
#include "ivy/syntax/printer.hpp"
#include "tests/ivy/generators.hpp"
#include "tests/ivy/support.hpp"

namespace semlab::ivy {
namespace {

/// A whole program as nested lists, written without the printer. Locals and bound variables are
/// numbered, so their names do not count.
class Outline {
 public:
  Outline(const std::string& text, std::set<Kind>& kinds)
      : model_(elaborate(test::textInput(text), context_)),
        core_(linkWhole(model_, context_.budget)),
        kinds_(kinds) {}

  std::string whole() {
    std::string text;
    for (const Type& type : core_.types) {
      text += fmt::format("type {} {} {} {} {} {}\n", type.name, static_cast<int>(type.theory),
                          fmt::join(type.elements, ","), type.low, type.high, type.width);
    }
    for (const Function& function : core_.functions) {
      if (function.role != Function::Role::Local) {
        text += fmt::format("symbol {} {} {}\n", function.name, fmt::join(function.domain, ","),
                            function.range);
      }
    }
    for (const std::vector<Claim>* claims : {&core_.axioms, &core_.properties, &core_.invariants}) {
      for (const Claim& claim : *claims) {
        text += fmt::format("claim {} {}\n", claim.label, of(claim.formula));
      }
    }
    for (const Action& action : core_.actions) {
      text += fmt::format("action {} {} {} {}\n", action.name, action.parameters.size(),
                          action.results.size(), of(action.body));
    }
    return text + of(core_.start) + fmt::format("\nexports {}", fmt::join(core_.exports, ","));
  }

 private:
  std::string numberOf(FunctionId local) {
    return std::to_string(locals_.try_emplace(local, locals_.size()).first->second);
  }

  std::string nameIn(const Term& term) {
    if (term.kind == Kind::Variable || term.binds()) {
      const auto binder = std::find(binders_.rbegin(), binders_.rend(), term.id);
      return fmt::format("{}:{}", binder - binders_.rbegin(), core_.variables[term.id].type);
    }
    if (term.kind == Kind::Apply || term.kind == Kind::Field || term.kind == Kind::Declare) {
      const Function& function = core_.functions[term.id];
      return function.role == Function::Role::Local ? numberOf(term.id) : function.name;
    }
    if (term.isAssertion()) {
      return std::string(keywordOf(core_.assertions[term.id].word)) +
             core_.assertions[term.id].label;
    }
    return term.kind == Kind::Call ? core_.actions[term.id].name : std::to_string(term.value);
  }

  /// A loop's `invariant` is printed beside the assertions that it stands for, and adds them again.
  bool isRepeated(const Term& term) const {
    return term.kind == Kind::Assert && core_.assertions[term.id].label.empty() &&
           core_.assertions[term.id].word == Assertion::Word::LoopInvariant;
  }

  std::string of(const Term& term) {
    kinds_.insert(term.kind);
    const std::size_t outside = binders_.size();
    if (term.binds()) {
      binders_.push_back(term.id);
    }
    const std::string head =
        fmt::format("{}/{}/{}", static_cast<int>(term.kind), term.type, nameIn(term));
    std::vector<std::string> parts;
    for (const Term& child : term.children) {
      if (!isRepeated(child)) {
        parts.push_back(of(child));
      }
    }
    binders_.resize(outside);
    return term.kind == Kind::Sequence && parts.size() == 1
               ? parts[0]
               : fmt::format("({} {})", head, fmt::join(parts, " "));
  }

  Context context_{Command::Check, {{"timeout", "300"}}};
  Model model_;
  Core core_;
  std::set<Kind>& kinds_;
  std::vector<VariableId> binders_;
  std::map<FunctionId, std::size_t> locals_;
};

TEST_CASE("printing a program and reading it again gives the same tree") {
  std::set<Kind> kinds;
  const auto check = [&](const std::string& text) {
    const Report printed = reportOn(Command::Translate, text, "to=core");
    INFO(text << brief(printed) << "\n" << printed.translation.value_or(""));
    REQUIRE(printed.translation);
    REQUIRE(Outline(*printed.translation, kinds).whole() == Outline(text, kinds).whole());
  };
  for (std::uint64_t seed = 0; seed < 150; ++seed) {
    check(randomFragment(seed));
  }
  check("relation p p := true; axiom [later] p; p := ~p");
  // The kinds from `Unsupported` on are never written to be read.
  CHECK(kinds.size() == static_cast<std::size_t>(Kind::Unsupported));
}

}  // namespace
}  // namespace semlab::ivy
