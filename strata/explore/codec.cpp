#include "strata/explore/codec.hpp"

namespace semlab::strata {
namespace {

/// How a term begins. Any higher tag is the number of a term, plus `Numbered`.
enum Tag : std::uint64_t { Absent, Unchosen, Natural, Negative, Numbered };

bool hasStatements(Control::Kind kind) {
  using enum Control::Kind;
  return kind == Statement || kind == Statements || kind == Sequence || kind == Repeat;
}

}  // namespace

StateCodec::StateCodec(const Entry& entry, TermNumbers::Shared& terms)
    : entry_(entry.procedure), terms_(*entry.module, terms) {
  for (const Procedure* procedure : reachableFrom(*entry.procedure)) {
    labels_.add(procedure->name.text);
    if (procedure->body) {
      forEachStatement(entry.bodyOf(*procedure),
                       [&](const Statement& statement) { number(statement); });
    }
  }
}

void StateCodec::number(const Statement& statement) {
  statements_.add(&statement);
  if (const auto* labelled = std::get_if<Labelled>(&statement.form)) {
    labels_.add(labelled->label.text);
    blocks_.add(&labelled->body);
  } else if (const auto* choice = std::get_if<If>(&statement.form)) {
    blocks_.add(&choice->then);
    blocks_.add(&choice->otherwise);
  } else if (const auto* loop = std::get_if<While>(&statement.form)) {
    blocks_.add(&loop->body);
  }
}

void StateCodec::pack(std::string& bytes, const Control& control) const {
  packNumber(bytes, static_cast<std::uint64_t>(control.kind));
  if (hasStatements(control.kind)) {
    statements_.pack(bytes, control.statements.empty() ? nullptr : control.statements.data());
    packNumber(bytes, control.statements.size());
  } else {
    blocks_.pack(bytes, control.block);
    labels_.pack(bytes, control.label);
  }
}

void StateCodec::unpack(Unpacker& bytes, Control& control) const {
  control = {static_cast<Control::Kind>(bytes.number())};
  if (hasStatements(control.kind)) {
    const Statement* first = statements_.unpack(bytes);
    control.statements = {first, bytes.number()};
  } else {
    control.block = blocks_.unpack(bytes);
    control.label = labels_.unpack(bytes);
  }
}

/// A type travels as a term that has it.
void StateCodec::pack(std::string& bytes, const Activation& activation) {
  statements_.pack(bytes, activation.call);
  for (const Type& type : activation.typeArguments) {
    pack(bytes, term::bound(0, type));
  }
}

void StateCodec::unpack(Unpacker& bytes, Activation& activation) {
  activation.call = statements_.unpack(bytes);
  activation.procedure =
      activation.call != nullptr ? std::get<Call>(activation.call->form).callee : entry_;
  activation.typeArguments.resize(activation.procedure->typeParameters.size());
  for (Type& type : activation.typeArguments) {
    type = unpackTerm(bytes)->type;
  }
}

/// Small integers are most of what changes, and are not worth a place in the shared table.
void StateCodec::pack(std::string& bytes, const Term& term) {
  if (!term || term.is(Form::Variable)) {
    return packNumber(bytes, term ? Unchosen : Absent);
  }
  const auto* integer = std::get_if<Integer>(&term->payload);
  if (integer == nullptr || !integer->isSmall() || !term->type.is(TypeKind::Int)) {
    return packNumber(bytes, Numbered + terms_.numberOf(term));
  }
  const std::int64_t value = integer->small();
  packNumber(bytes, value >= 0 ? Natural : Negative);
  packNumber(bytes, static_cast<std::uint64_t>(value >= 0 ? value : -(value + 1)));
}

Term StateCodec::unpackTerm(Unpacker& bytes, const Variable* variable) {
  switch (const std::uint64_t tag = bytes.number()) {
    case Absent: return {};
    case Unchosen: return term::variable(*variable);
    case Natural: return term::integer(bytes.number());
    case Negative: return term::integer(-Integer(bytes.number()) - 1);
    default: return terms_.termOf(static_cast<TermNumbers::Shared::Id>(tag - Numbered));
  }
}

std::string StateCodec::pack(const Configuration& configuration, const std::vector<Term>& facts) {
  std::string bytes;
  const auto packAll = [&](const auto& items) {
    packNumber(bytes, items.size());
    for (const auto& item : items) {
      this->pack(bytes, item);
    }
  };
  pack(bytes, configuration.focus);
  packAll(configuration.contexts);
  packAll(configuration.activations);
  for (const Term& value : configuration.store) {
    pack(bytes, value);
  }
  packAll(facts);
  return bytes;
}

std::vector<Term> StateCodec::unpack(std::string_view bytes, Configuration& configuration) {
  Unpacker unpacker(bytes);
  const auto unpackAll = [&](auto& items) {
    items.resize(unpacker.number());
    for (auto& item : items) {
      this->unpack(unpacker, item);
    }
  };
  configuration.failed = false;  // An exploration ends at its first failure.
  unpack(unpacker, configuration.focus);
  unpackAll(configuration.contexts);
  unpackAll(configuration.activations);
  configuration.store.clear();
  for (Activation& activation : configuration.activations) {
    activation.base = configuration.store.size();
    for (const Variable& variable : activation.procedure->variables) {
      configuration.store.push_back(unpackTerm(unpacker, &variable));
    }
  }
  std::vector<Term> facts(unpacker.number());
  for (Term& fact : facts) {
    fact = unpackTerm(unpacker);
  }
  return facts;
}

}  // namespace semlab::strata
