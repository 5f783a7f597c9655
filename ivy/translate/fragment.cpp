#include "ivy/translate/fragment.hpp"

#include <fmt/core.h>

#include "common/display/layout.hpp"
#include "ivy/semantics/protocol.hpp"
#include "ivy/semantics/sizes.hpp"
#include "ivy/syntax/parser.hpp"
#include "ivy/translate/lowering.hpp"
#include "ivy/translate/renaming.hpp"

namespace semlab::ivy {
namespace {

class FragmentWriter {
 public:
  FragmentWriter(const Core& core, const Universe& universe)
      : core_(core), universe_(universe), printer_(core) {
    printer_.annotates = true;
  }

  std::string run() {
    std::vector<bool> written(core_.types.size());
    written[kBool] = true;
    for (TypeId type = 0; type < std::ssize(written); ++type) {
      writeType(type, written);
    }
    paragraph();
    for (const Function& function : core_.functions) {
      if (function.role == Function::Role::State) {
        writeSymbol(function);
      }
    }
    writeClaims("axiom", core_.axioms);
    for (const Action& action : core_.actions) {
      paragraph();
      write(Printer::braced(doc::keyword("action") + " " + printer_.heading(action) + " =",
                            lines(action.body)));
    }
    paragraph();
    if (!core_.start.isSkip()) {
      writeStart();
    }
    paragraph();
    for (const ActionId id : core_.exports) {
      write("export " + core_.actions[id].name);
    }
    writeClaims("property", core_.properties);
    writeClaims("invariant", core_.invariants);
    return text_.ends_with("\n\n") ? text_.substr(0, text_.size() - 1) : text_;
  }

 private:
  void write(const Doc& line) { text_ += renderText(line) + "\n"; }

  void paragraph() {
    if (!text_.empty() && !text_.ends_with("\n\n")) {
      text_ += "\n";
    }
  }

  Doc lines(const Term& command) const {
    if (command.kind != Kind::Sequence || command.isSkip()) {
      return printer_.print(command);
    }
    std::vector<Doc> each;
    each.reserve(command.size());
    for (const Term& part : command.children) {
      each.push_back(printer_.print(part));
    }
    return doc::join(each, ";" + doc::hardLine());
  }

  // At the top level, `var x:t` alone would be read as a state symbol.
  void writeStart() {
    const auto has = [&](Kind kind) {
      return anySubterm(core_.start, [&](const Term& term) { return term.kind == kind; });
    };
    if (has(Kind::Declare) && !has(Kind::Axiom)) {
      write("{" + doc::nest(doc::hardLine() + lines(core_.start), 4) + doc::hardLine() + "};");
      return;
    }
    for (const Term& command :
         core_.start.kind == Kind::Sequence ? core_.start.children : termsOf(core_.start)) {
      write(printer_.print(command) + (command.kind == Kind::Declare ? " := *;" : ";"));
    }
  }

  Doc shapeOf(TypeId id) const {
    const Type& type = core_.types[id];
    std::vector<Doc> parts(type.elements.begin(), type.elements.end());
    for (const FunctionId field : type.fields) {
      Function member = core_.functions[field];
      member.domain.erase(member.domain.begin());
      parts.push_back(printer_.heading(member));
    }
    switch (type.theory) {
      case Theory::Int: return "\ninterpret " + type.name + " -> int";
      case Theory::Nat: return "\ninterpret " + type.name + " -> nat";
      case Theory::BitVector: return fmt::format("\ninterpret {} -> bv[{}]", type.name, type.width);
      case Theory::Range: return fmt::format(" = {{{}..{}}}", type.low, type.high);
      default: break;
    }
    if (parts.empty() || type.sized) {
      return " " + std::to_string(universe_.domain(id).size);
    }
    return (type.fields.empty() ? " = " : " = struct ") + doc::list("{", parts, "}");
  }

  void writeType(TypeId id, std::vector<bool>& written) {
    if (written[id]) {
      return;
    }
    written[id] = true;
    for (const FunctionId field : core_.types[id].fields) {
      writeType(core_.functions[field].range, written);
      for (const TypeId argument : core_.functions[field].domain) {
        writeType(argument, written);
      }
    }
    write("type " + core_.types[id].name + shapeOf(id));
  }

  void writeSymbol(const Function& function) {
    write((function.domain.empty() ? "individual " : "function ") + printer_.heading(function));
  }

  void writeClaims(std::string_view keyword, const std::vector<Claim>& claims) {
    paragraph();
    for (const Claim& claim : claims) {
      const std::string label = claim.label.empty() || isReserved(claim.label, {.fragment = true})
                                    ? ""
                                    : " [" + claim.label + "]";
      write(doc::group(Doc(keyword) + label +
                       doc::nest(doc::line() + printer_.print(claim.formula), 4)));
    }
  }

  const Core& core_;
  const Universe& universe_;
  Printer printer_;
  std::string text_;
};

}  // namespace

std::string translateToFragment(const Core& source, Context& context) {
  refuseGaps(source);
  const Universe universe =
      chooseSizes(source, context.options.list("size"), Unstated::Confine, context.budget);
  Core core = lowered(source, context.budget);
  giveFlatNames(core, universe);
  return FragmentWriter(core, universe).run();
}

}  // namespace semlab::ivy
