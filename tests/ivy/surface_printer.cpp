#include "tests/ivy/surface_printer.hpp"

#include <map>

#include "tests/ivy/surface_phrases.hpp"

namespace semlab::ivy {
namespace {

/// The word at the position of `kind` in its enumeration.
template <class Kind>
std::string wordFor(Kind kind, std::initializer_list<const char*> words) {
  return std::data(words)[static_cast<std::size_t>(kind)];
}

class SurfacePrinter : private SurfacePhrases {
 public:
  using SurfacePhrases::SurfacePhrases;

  /// Only the top level of a file can have a `;`, and needs it around statements.
  std::string declarations(const std::vector<tree::Declaration>& all, bool isTopLevel) const {
    std::string text;
    for (std::size_t index = 0; index < all.size(); ++index) {
      const auto& what = all[index].what;
      // After a proof, `;` would go on with another tactic.
      const bool isStatement = isTopLevel && std::holds_alternative<tree::Statement>(what);
      text += isStatement && !text.ends_with(proof(true) + "\n") ? "; " : "";
      text += std::visit([&](const auto& each) { return write(each); }, what);
      const auto* symbol = std::get_if<tree::SymbolDeclaration>(&what);
      if (symbol != nullptr && symbol->isDefined) {
        text += " = " + expression(std::get<tree::Definition>(all.at(++index).what).body);
      }
      text += isStatement ? ";\n" : "\n";
    }
    return text;
  }

 private:
  static std::string shape(const tree::Shape& written) {
    switch (written.form) {
      case tree::Shape::Form::Enumeration: return "{" + names(written.names) + "}";
      case tree::Shape::Form::Range:
        return "{" + written.names[0].text + ".." + written.names[1].text + "}";
      case tree::Shape::Form::Struct: return "struct {" + commas(written.fields, heading) + "}";
      default: return names(written.names);
    }
  }

  static std::string write(const tree::TypeDeclaration& type) {
    const bool isWritten = type.shape.form > tree::Shape::Form::Sized;
    return "type " + type.name.text + (isWritten ? " = " : " ") + shape(type.shape);
  }

  static std::string write(const tree::Interpretation& interpretation) {
    return "interpret " + interpretation.type.text + " -> " + shape(interpretation.shape);
  }

  static std::string write(const tree::SymbolDeclaration& symbol) {
    return wordFor(symbol.kind, {"relation ", "function ", "destructor "}) +
           heading(symbol.heading);
  }

  std::string write(const tree::Definition& definition) const {
    return (definition.isExplicit ? "explicit definition" : "definition") +
           label(definition.label) + " " + heading(definition.heading) + " = " +
           expression(definition.body) + proof(definition.hasProof);
  }

  /// A label cannot be an operator, so such a name needs the word that takes a heading.
  static std::string schema(const std::string& labelled, const std::string& headed,
                            const tree::Name& name) {
    return isOperator(name) ? headed + " (X " + name.text + " Y) = { }"
                            : labelled + label(name) + " { }";
  }

  std::string write(const tree::Claim& claim) const {
    const std::string feature =
        claim.formula.form == tree::Expression::Form::Unsupported ? claim.formula.text : "";
    if (feature == "a `theorem`") {
      return schema("theorem", "theorem", claim.label);
    }
    return (claim.isExplicit ? "explicit " : "") +
           wordFor(claim.kind, {"axiom", "property", "invariant", "init"}) + label(claim.label) +
           " " + (feature == "a schema" ? "{ }" : expression(claim.formula)) +
           (claim.named ? " named " + heading(*claim.named) : "") + proof(claim.hasProof);
  }

  static std::string signature(const tree::Action& action) {
    return action.name.text + parameters(action.parameters) +
           (action.results.empty() ? "" : " returns " + parameters(action.results));
  }

  std::string write(const tree::Action& action) const {
    return "action " + signature(action) + (action.body ? " = " + statement(*action.body) : "");
  }

  static std::string placement(tree::Placement where) {
    return wordFor(where, {"before ", "implement ", "after "});
  }

  std::string write(const tree::Monitor& monitor) const {
    return placement(monitor.placement) + signature(monitor.routine) + " " +
           statement(monitor.routine.body.value());
  }

  static std::string write(const tree::Mixin& mixin) {
    return "mixin " + mixin.monitor.text + " " + placement(mixin.placement) + mixin.action.text;
  }

  static std::string write(const tree::Mark& mark) {
    return wordFor(mark.kind, {"export ", "import ", "private ", "delegate "}) + mark.name.text +
           (mark.delegate.empty() ? "" : " -> " + mark.delegate.text);
  }

  std::string write(const tree::Group& group) const {
    return wordFor(group.kind, {"module ", "object ", "specification", "implementation", "private",
                                "global", "common"}) +
           (group.name.empty() ? "" : group.name.text + parameters(group.parameters) + " =") +
           (group.continues ? " { ...\n" : " {\n") + declarations(group.body, false) + "}";
  }

  static std::string write(const tree::Instance& instance) {
    return (instance.name.empty()
                ? "instantiate "
                : "instance " + instance.name.text + parameters(instance.parameters) + " : ") +
           instance.module.text +
           (instance.arguments.empty() ? "" : "(" + names(instance.arguments) + ")");
  }

  static std::string write(const tree::Isolate& isolate) {
    return (isolate.trusted ? "trusted isolate " : "isolate ") + isolate.name.text + " = " +
           names(isolate.verified) +
           (isolate.present.empty() ? "" : " with " + names(isolate.present));
  }

  static std::string write(const tree::Alias& alias) {
    return "alias " + alias.name.text + " = " + alias.target.text;
  }

  static std::string write(const tree::Include& include) { return "include " + include.name.text; }

  static std::string write(const tree::Foreign& foreign) {
    static const std::map<std::string, std::string> kStandIns{
        {"native code", "<<< >>>"},
        {"a choice of proof `method`", "attribute method = mc"},
        {"`interpret` of an operator", "interpret + -> +"},
        {"`implement type`", "implement type t with u"},
        {"`autoinstance`", "autoinstance x : m"},
        {"`constructor`", "constructor f"},
        {"`macro`", "macro m = { }"},
        {"`mixord`", "mixord a"},
        {"`progress`", "progress p"},
        {"`rely`", "rely p"},
        {"`scenario`", "scenario { }"},
        {"`subclass`", "subclass t of u = { }"},
        {"`using`", "using m"},
        {"`variant`", "variant t of u"},
        {"`wire`", "wire w"}};
    switch (foreign.effect) {
      case tree::Foreign::Effect::Schema: return schema("axiom", "schema", foreign.name);
      // The attribute leaves no trace, and keeps a claim before it from taking the proof.
      case tree::Foreign::Effect::Proof:
        return "attribute a = 1 proof" + label(foreign.name) + " { }";
      default: return kStandIns.at(foreign.feature);
    }
  }

  std::string write(const tree::Statement& written) const { return statement(written); }
};

}  // namespace

std::string printSurface(const tree::File& file) {
  const Dialect dialect = file.dialect;
  return (dialect.fragment ? "" : "#lang ivy1." + std::to_string(dialect.minor) + "\n") +
         SurfacePrinter(dialect).declarations(file.declarations, true);
}

}  // namespace semlab::ivy
