#include "ivy/elaborate/signature.hpp"

#include <fmt/core.h>

#include "common/display/layout.hpp"
#include "common/term/integer.hpp"

namespace semlab::ivy {
namespace {

using ShapeForm = tree::Shape::Form;

constexpr Value kMaxBitVectorWidth = 4096;

class Signature {
 public:
  Signature(const std::vector<Placed>& declarations, Workshop& workshop)
      : declarations_(declarations), shop_(workshop), model_(workshop.model) {}

  void declareAll() {
    forEach<tree::TypeDeclaration>(&Signature::declareType);
    forEach<tree::TypeDeclaration>(&Signature::declareFields);
    forEach<tree::Interpretation>(&Signature::interpret);
    forEach<tree::SymbolDeclaration>(&Signature::declareSymbol);
    forEach<tree::Claim>(&Signature::declareWitness);
    forEach<tree::Action>(&Signature::declareAction);
    if (!isWhole_) {
      shop_.errors.rejectIfAny();
    }
  }

 private:
  template <class What>
  void forEach(void (Signature::*declare)(const What&, const Placed&)) {
    for (const Placed& placed : declarations_) {
      if (const auto* what = std::get_if<What>(&placed.declaration->what)) {
        isWhole_ = shop_.attempt([&] { (this->*declare)(*what, placed); }) && isWhole_;
      }
    }
  }

  [[noreturn]] static void redeclared(const std::string& name, Span span, const Entity& earlier) {
    reject(span, earlier.span
                     ? fmt::format("`{}` is already declared on line {}", name, earlier.span.line())
                     : fmt::format("`{}` is built in", name));
  }

  Entity& declareValue(const std::string& name, Span span) {
    Entity& entity = shop_.names.declare(name, span);
    if (entity.isValue()) {
      redeclared(name, span, entity);
    }
    return entity;
  }

  void declareType(const tree::TypeDeclaration& written, const Placed& placed) {
    Entity& entity = shop_.names.declare(placed.name, written.name.span);
    if (entity.type != kNone) {
      redeclared(placed.name, written.name.span, entity);
    }
    entity.type = static_cast<TypeId>(model_.types.size());
    model_.types.push_back({placed.name, written.name.span});
    giveMeaning(entity.type, written.shape, placed);
  }

  void interpret(const tree::Interpretation& written, const Placed& placed) {
    const TypeId id = shop_.names.type(written.type, *placed.scope);
    const Type& type = model_.types[id];
    std::string theory;
    for (const tree::Name& word : written.shape.names) {
      theory += givenFor(word, *placed.scope).name.text + " ";
    }
    const bool differs = interpreted_.emplace(id, theory).first->second != theory;
    if (differs || type.theory != Theory::Uninterpreted || !type.fields.empty()) {
      reject(written.type.span, fmt::format("the type {} already has a meaning", type.name));
    }
    giveMeaning(id, written.shape, placed);
  }

  void giveMeaning(TypeId id, const tree::Shape& shape, const Placed& placed) {
    if (shape.form == ShapeForm::Sized) {
      enumerate(id, numberedElements(model_.types[id].name, shape.names[0]), Scope{});
      model_.types[id].sized = true;
    } else if (shape.form == ShapeForm::Enumeration) {
      enumerate(id, shape.names, *placed.scope);
    } else if (shape.form == ShapeForm::Range || shape.form == ShapeForm::Theory) {
      try {
        Type meaning = model_.types[id];
        shape.form == ShapeForm::Range ? readRange(shape, *placed.scope, meaning)
                                       : readTheory(shape, *placed.scope, meaning);
        model_.interpretations.push_back({placed.name, id, std::move(meaning)});
      } catch (const GapMet& met) {
        shop_.leaveOut(placed.name, met.gap);
      }
    }
  }

  static std::vector<tree::Name> numberedElements(const std::string& type, const tree::Name& size) {
    const Value count = numberIn(size.text, size.span);
    if (count < 1 || count > kMaxSizedElements) {
      reject(size.span, fmt::format("a type has from 1 to {} elements", kMaxSizedElements));
    }
    std::vector<tree::Name> elements;
    for (Value number = 1; number <= count; ++number) {
      elements.push_back({type + std::to_string(number), size.span});
    }
    return elements;
  }

  void enumerate(TypeId id, const std::vector<tree::Name>& elements, const Scope& scope) {
    Type& type = model_.types[id];
    type.theory = Theory::Enumeration;
    for (const tree::Name& element : elements) {
      const std::string name = childName(scope.object, element.text);
      declareValue(name, element.span).element = literal(id, std::ssize(type.elements));
      type.elements.push_back(name);
    }
  }

  /// A numeral, or a module's parameter that stands for one.
  std::optional<Value> constantIn(const tree::Name& name, const Scope& scope) const {
    const std::optional<Referent> referent = shop_.names.tryResolve(name.text, scope);
    if (!referent || referent->kind != Referent::Kind::Constant) {
      return std::nullopt;
    }
    return numberIn(referent->name, name.span);
  }

  /// Follows a module's parameter to the name that it was given.
  static ScopedName givenFor(const tree::Name& name, const Scope& start) {
    for (const Scope* scope = &start; scope != nullptr; scope = scope->parent) {
      if (const auto found = scope->arguments.find(name.text); found != scope->arguments.end()) {
        return givenFor(found->second.name, *found->second.scope);
      }
    }
    return {name, &start};
  }

  void readRange(const tree::Shape& shape, const Scope& scope, Type& meaning) const {
    const Span span = shape.names[0].span.to(shape.names[1].span);
    const std::optional<Value> low = constantIn(shape.names[0], scope);
    const std::optional<Value> high = constantIn(shape.names[1], scope);
    if (!low || !high) {
      throw GapMet({span, "a range whose bounds are not numerals"});
    }
    if (*low > *high) {
      reject(span, "this range is empty");
    }
    meaning.theory = Theory::Range;
    meaning.low = *low;
    meaning.high = *high;
  }

  void readTheory(const tree::Shape& shape, const Scope& scope, Type& meaning) const {
    const auto [theory, home] = givenFor(shape.names[0], scope);
    const std::string& text = theory.text;
    if (text == "int" || text == "nat") {
      meaning.theory = text == "int" ? Theory::Int : Theory::Nat;
      return;
    }
    if (const std::string meant = didYouMean(text, {"int", "nat"}); !meant.empty()) {
      reject(theory.span, fmt::format("unknown theory `{}`{}", text, meant));
    }
    const Value width =
        text.starts_with("bv[") && text.size() > 4
            ? constantIn({text.substr(3, text.size() - 4), theory.span}, *home).value_or(0)
            : 0;
    if (width > kMaxBitVectorWidth) {
      throw GapMet(
          {theory.span, fmt::format("a bit vector of more than {} bits", kMaxBitVectorWidth)});
    }
    if (width < 1) {
      throw GapMet({theory.span, text.starts_with("<<<") ? "native code"
                                                         : fmt::format("the theory `{}`", text)});
    }
    meaning.theory = Theory::BitVector;
    meaning.width = static_cast<int>(width);
  }

  std::vector<TypeId> objectParameterTypes(const Scope& scope) const {
    std::vector<TypeId> types;
    types.reserve(scope.parameters.size());
    for (const ObjectParameter& parameter : scope.parameters) {
      types.push_back(shop_.names.type(parameter.type.name, *parameter.type.scope));
    }
    return types;
  }

  /// `leading` are the types of the arguments that the heading does not write.
  FunctionId addSymbol(const tree::Heading& heading, const Scope& scope, Function::Role role,
                       std::vector<TypeId> leading) {
    const std::string name = childName(scope.object, heading.name.text);
    Entity& entity = declareValue(name, heading.name.span);
    entity.parameters = role == Function::Role::Field ? 0 : leading.size();
    Function function{name, heading.name.span, role, std::move(leading)};
    for (const tree::Binder& parameter : heading.parameters) {
      function.domain.push_back(shop_.typeOrUnknown(parameter.type, scope));
    }
    function.range = shop_.typeOrUnknown(heading.type, scope);
    return entity.function = model_.add(std::move(function));
  }

  void addField(const tree::Heading& heading, const Scope& scope, std::vector<TypeId> leading) {
    const FunctionId id = addSymbol(heading, scope, Function::Role::Field, std::move(leading));
    Function& field = model_.functions[id];
    shop_.inference.settle(field);
    if (field.domain.empty() || !Inference::isKnown(field.domain[0]) ||
        model_.types[field.domain[0]].theory != Theory::Uninterpreted) {
      reject(field.span, "the first argument of a destructor must have an uninterpreted type");
    }
    model_.types[field.domain[0]].fields.push_back(id);
  }

  void declareFields(const tree::TypeDeclaration& written, const Placed& placed) {
    for (const tree::Heading& field : written.shape.fields) {
      addField(field, *placed.scope, {shop_.names.find(placed.name)->type});
    }
  }

  void declareSymbol(const tree::SymbolDeclaration& written, const Placed& placed) {
    using SymbolKind = tree::SymbolDeclaration::Kind;
    if (isOperatorName(written.heading.name.text)) {
      return;
    }
    if (written.kind == SymbolKind::Destructor) {
      addField(written.heading, *placed.scope, {});
      return;
    }
    Function& function =
        model_.functions[addSymbol(written.heading, *placed.scope, Function::Role::State,
                                   objectParameterTypes(*placed.scope))];
    if (written.kind == SymbolKind::Relation) {
      function.range = kBool;
    }
    if (!written.isDefined) {
      shop_.inference.settle(function);
    }
  }

  void declareWitness(const tree::Claim& written, const Placed& placed) {
    if (written.named) {
      addSymbol(*written.named, *placed.scope, Function::Role::State,
                objectParameterTypes(*placed.scope));
    }
  }

  FunctionId addFormal(const tree::Binder& formal, const Scope& scope) {
    if (formal.type.empty()) {
      reject(formal.name.span, fmt::format("the parameter `{}` needs a type", formal.name.text));
    }
    return shop_.addLocal(formal.name, shop_.typeOrUnknown(formal.type, scope));
  }

  void declareAction(const tree::Action& written, const Placed& placed) {
    const Scope& scope = *placed.scope;
    Entity& entity = declareValue(placed.name, written.name.span);
    entity.parameters = scope.parameters.size();
    entity.action = static_cast<ActionId>(model_.procedures.size());
    Procedure procedure{placed.name, written.name.span};
    procedure.body = {placed.name, written.name.span};
    for (const TypeId type : objectParameterTypes(scope)) {
      procedure.parameters.push_back(
          shop_.addLocal(scope.parameters[procedure.parameters.size()].name, type));
    }
    std::map<std::string, FunctionId> inputs;
    for (const tree::Binder& formal : written.parameters) {
      procedure.parameters.push_back(addFormal(formal, scope));
      if (!inputs.emplace(formal.name.text, procedure.parameters.back()).second) {
        reject(formal.name.span, fmt::format("there are two parameters `{}`", formal.name.text));
      }
    }
    for (const tree::Binder& formal : written.results) {
      // A result with the name of a parameter is that parameter.
      const Term result = model_.apply(addFormal(formal, scope), {}, formal.name.span);
      const FunctionId id = inputs.emplace(formal.name.text, result.id).first->second;
      shop_.inference.require(result, model_.functions[id].range);
      procedure.results.push_back(id);
    }
    model_.procedures.push_back(std::move(procedure));
  }

  const std::vector<Placed>& declarations_;
  Workshop& shop_;
  Model& model_;
  std::map<TypeId, std::string> interpreted_;  // Several isolates may each say the same.
  bool isWhole_ = true;  // Code can be checked only if every name has its meaning.
};

}  // namespace

void declareSignature(const std::vector<Placed>& declarations, Workshop& workshop) {
  Signature(declarations, workshop).declareAll();
}

Value numberIn(const std::string& numeral, Span span) {
  const int base = numeral.starts_with("0x")   ? 16
                   : numeral.starts_with("0o") ? 8
                   : numeral.starts_with("0b") ? 2
                                               : 10;
  const std::optional<Integer> number = Integer::parse(numeral.substr(base == 10 ? 0 : 2), base);
  if (!number) {
    reject(span, fmt::format("`{}` is not a number", renderExcerpt(numeral)));
  }
  if (!number->isSmall()) {
    unsupported(span, "a numeral of more than 63 bits");
  }
  return number->small();
}

}  // namespace semlab::ivy
