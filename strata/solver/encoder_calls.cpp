#include <fmt/core.h>

#include <algorithm>
#include <limits>

#include "common/smt/text.hpp"
#include "common/smt/variables.hpp"
#include "common/source/diagnostic.hpp"
#include "strata/solver/encoder.hpp"

// The denotation of operators. A polymorphic function is copied for each type at which it is used.
namespace semlab::strata {
namespace {

/// A recursion that changes its type arguments may need copies without end.
constexpr std::size_t kMostInstances = 64;

Type typeIn(const Term& op, const Type& generic) {
  return substitute(generic, op.callee()->typeParameters, op.as<OperatorUse>().typeArguments);
}

std::string nameFor(const Term& op) {
  return instanceName(op.callee()->name, op.as<OperatorUse>().typeArguments);
}

bool areLiterals(std::span<const Term> written, std::size_t first) {
  return written.size() == first + 2 && written[first].is(Form::Constant) &&
         written[first + 1].is(Form::Constant);
}

/// The bit vectors that the table of operators has names for.
std::optional<Integer> namedBits(std::string_view name, std::uint32_t width) {
  if (name == "zero") {
    return 0;
  }
  if (name == "least") {
    return Integer(1) << (width - 1);
  }
  return name == "ones" ? std::optional((Integer(1) << width) - 1) : std::nullopt;
}

}  // namespace

smt::Term Encoder::encodeCall(const Term& op, const Arguments& arguments,
                              std::span<const Term> written) {
  const Function& function = *op.callee();
  if (function.builtin != nullptr) {
    return encodeBuiltin(op, arguments, written);
  }
  if (function.constructor == nullptr) {
    return smt::apply(symbolOf(op), arguments);
  }
  const Type datatype = typeIn(op, function.constructor->builder->result);
  const Vocabulary::ConstructorNames& names = vocabulary_.namesOf(datatype, *function.constructor);
  if (function.kind == Function::Kind::Tester) {
    return smt::apply(smt::list({smt::word("_"), smt::word("is"), names.builder}), arguments);
  }
  return smt::apply(
      function.kind == Function::Kind::Accessor ? names.accessors[function.field] : names.builder,
      arguments);
}

smt::Term Encoder::encodeBuiltin(const Term& op, Arguments arguments,
                                 std::span<const Term> written) {
  const std::string& name = op.callee()->name.text();
  if (encoding_ == Encoding::Axiomatic && name.starts_with("Sequence.")) {
    const bool unchecked = name == "Sequence.select!";
    return smt::apply(symbolOf(unchecked ? term::op(*factory_.find("Sequence.select"),
                                                    op.as<OperatorUse>().typeArguments)
                                         : op),
                      arguments);
  }
  if (name == "re.loop" || name == "re.range") {
    const bool loops = name == "re.loop";
    if (!areLiterals(written, loops ? 1 : 0) ||
        (loops && written[2].as<Integer>() > std::numeric_limits<std::int32_t>::max())) {
      approximation_ = fmt::format("Z3 needs small literals for the bounds of `{}`", name);
      return smt::apply(symbolOf(op), arguments);
    }
    const Integer least = loops ? std::max(written[1].as<Integer>(), Integer(0)) : 0;
    if (loops ? written[2].as<Integer>() < least
              : written[0].as<std::u32string>().size() != 1 ||
                    written[1].as<std::u32string>().size() != 1) {
      return smt::word("re.none");
    }
    arguments[1] = loops ? smt::integer(least) : arguments[1];
  }
  const std::string_view form = op.callee()->builtin->smt;
  return form.starts_with('(') ? expand(smt::parse(form).front(), op, arguments)
                               : smt::apply(form, std::move(arguments));
}

/// Fills in an SMT form from the table of operators.
smt::Term Encoder::expand(const smt::Term& form, const Term& op, const Arguments& arguments) {
  const std::vector<std::uint32_t>& indices = op.callee()->indices;
  if (form.kind() != smt::Term::Kind::Atom) {
    Arguments items;
    for (const smt::Term& item : form.items()) {
      items.push_back(expand(item, op, arguments));
    }
    return form.hasHead("_") || form.hasHead("as")
               ? smt::list(items)
               : smt::apply(items[0], {items.begin() + 1, items.end()});
  }
  const std::string& atom = form.text();
  if (atom == "a" || atom == "b" || atom == "c") {
    return arguments[atom[0] - 'a'];
  }
  if (atom == "sort") {
    return vocabulary_.sortOf(typeIn(op, op.callee()->result));
  }
  if (atom.starts_with('#')) {
    return smt::integer(indices[atom[1] - '0']);
  }
  const std::optional<Integer> bits = indices.empty() ? std::nullopt : namedBits(atom, indices[0]);
  return bits ? smt::bitVector(*bits, indices[0]) : form;
}

std::vector<smt::Variable> Encoder::parametersOf(const Term& op) {
  std::vector<smt::Variable> variables;
  for (const TypedName& parameter : op.callee()->parameters) {
    variables.push_back(freshVariable({parameter.name, typeIn(op, parameter.type)}));
  }
  return variables;
}

smt::Term Encoder::encodeWith(const Term& term, const Arguments& arguments) {
  Arguments outer = std::exchange(bound_, arguments);
  smt::Term result = encode(term);
  bound_ = std::move(outer);
  return result;
}

smt::Term Encoder::declareUninterpreted(const Term& op, const std::string& suffix) {
  std::vector<smt::Sort> sorts;
  for (const TypedName& parameter : op.callee()->parameters) {
    sorts.push_back(vocabulary_.sortOf(typeIn(op, parameter.type)));
  }
  smt::Term name = vocabulary_.freshName(nameFor(op) + suffix);
  script_.declare(name, sorts, vocabulary_.sortOf(typeIn(op, op.callee()->result)));
  return name;
}

smt::Term Encoder::symbolOf(const Term& op) {
  if (const auto known = symbols_.find(op); known != symbols_.end()) {
    return known->second;
  }
  const auto& [function, typeArguments] = op.as<OperatorUse>();
  const bool withheld = function->group != nullptr && opaque_.contains(function->group->name);
  if (withheld) {
    approximation_ = fmt::format("`{}` is not known to terminate, so its definition is not used",
                                 function->name.text());
  } else if (function->kind == Function::Kind::Uninterpreted &&
             function->result.is(TypeKind::Regex)) {
    approximation_ = "Z3 does not search for regular expressions";
  }
  if (function->kind != Function::Kind::Defined || withheld) {
    return symbols_[op] = declareUninterpreted(op);
  }
  if (function->group != nullptr) {
    return defineRecursive(op);
  }
  const std::vector<smt::Variable> parameters = parametersOf(op);
  const smt::Term body =
      encodeWith(function->definitionAt(typeArguments).body, namesOf(parameters));
  const smt::Term name = vocabulary_.freshName(nameFor(op));
  script_.define(name, parameters, vocabulary_.sortOf(typeIn(op, function->result)), body);
  return symbols_[op] = name;
}

/// Termination was shown only where the preconditions hold, so elsewhere the result is `otherwise`.
smt::Term Encoder::recursiveBody(const Term& op, const Arguments& arguments,
                                 const smt::Term& otherwise) {
  const Definition& definition = op.callee()->definitionAt(op.as<OperatorUse>().typeArguments);
  Arguments preconditions;
  for (const Term& precondition : definition.preconditions) {
    preconditions.push_back(encodeWith(precondition, arguments));
  }
  const smt::Term body = encodeWith(definition.body, arguments);
  return preconditions.empty() ? body
                               : smt::ifThenElse(smt::conjunction(preconditions), body,
                                                 smt::apply(otherwise, arguments));
}

/// The first instance of a group that is met defines all those that it leads to.
smt::Term Encoder::defineRecursive(const Term& op) {
  const Function* group = op.callee()->group;
  const bool native = encoding_ == Encoding::Native;
  smt::Term name = symbols_[op] =
      native ? vocabulary_.freshName(nameFor(op)) : declareUninterpreted(op);
  std::vector<Term>& instances = openGroups_[group];
  instances.push_back(op);
  if (instances.size() > kMostInstances) {
    unsupported(op.callee()->span, "reasoning about a function that recurs at ever larger types");
  }
  if (instances.size() > 1) {
    return name;
  }
  Arguments headers;
  Arguments bodies;
  for (std::size_t done = 0; done < instances.size();) {
    const Term next = instances[done++];
    if (!native) {
      assumeEquations(next);
      continue;
    }
    const std::vector<smt::Variable> parameters = parametersOf(next);
    const bool guarded = !next.callee()->definition.preconditions.empty();
    headers.push_back(smt::list({symbols_.at(next), smt::declarations(parameters),
                                 vocabulary_.sortOf(typeIn(next, next.callee()->result))}));
    bodies.push_back(
        recursiveBody(next, namesOf(parameters),
                      guarded ? declareUninterpreted(next, ".unspecified") : smt::Term()));
  }
  if (native) {
    script_.command("define-funs-rec", {smt::list(headers), smt::list(bodies)});
  }
  openGroups_.erase(group);
  return name;
}

/// One equation for each constructor of the `@[cases]` parameter, or else one for all arguments.
void Encoder::assumeEquations(const Term& op) {
  const Function& function = *op.callee();
  const smt::Term self = symbols_.at(op);
  const auto assumeFor = [&](const std::vector<smt::Variable>& variables,
                             const Arguments& arguments) {
    const smt::Term call = smt::apply(self, arguments);
    script_.assume(
        smt::forall(variables, smt::equality(call, recursiveBody(op, arguments, self)), {{call}}));
  };
  const std::vector<smt::Variable> parameters = parametersOf(op);
  if (!function.cases) {
    return assumeFor(parameters, namesOf(parameters));
  }
  const Type datatype = typeIn(op, function.parameters[*function.cases].type);
  for (const Constructor& constructor : datatype->constructor->constructors) {
    const Term builder = term::op(*constructor.builder, datatype->arguments);
    std::vector<smt::Variable> variables = parametersOf(builder);
    Arguments arguments = namesOf(parameters);
    arguments[*function.cases] = encodeCall(builder, namesOf(variables));
    std::copy_if(
        parameters.begin(), parameters.end(), std::back_inserter(variables),
        [&](const smt::Variable& parameter) { return &parameter != &parameters[*function.cases]; });
    assumeFor(variables, arguments);
  }
}

}  // namespace semlab::strata
