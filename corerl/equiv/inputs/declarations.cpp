#include "corerl/equiv/inputs/declarations.hpp"

#include "common/system/files.hpp"
#include "common/system/process.hpp"
#include "corerl/equiv/inputs/abstract_format.hpp"
#include "corerl/syntax/parser.hpp"

namespace semlab::corerl::equiv {
namespace {

/// Prints `[{Attribute, Declaration}]` for the `.beam` file that is its argument.
constexpr const char* kPrintDeclarations =
    "[File] = init:get_plain_arguments(),"
    "Forms = case beam_lib:chunks(File, [abstract_code]) of"
    "          {ok, {_, [{_, {_, Found}}]}} -> Found; _ -> [] end,"
    "io:write([{Name, Value} || {attribute, _, Name, Value} <- Forms,"
    "                           lists:member(Name, [type, opaque, record])]),"
    "halt().";

}  // namespace

void Declarations::add(Symbol attribute, Term declaration) {
  const std::string& name = attribute.text();
  if (name == "record" && declaration.isTuple(2) && declaration[0].isAtom()) {
    records[declaration[0].asAtom()] = declaration[1];
  } else if ((name == "type" || name == "opaque" || name == "nominal") && declaration.isTuple(3) &&
             declaration[0].isAtom()) {
    const auto arity = static_cast<std::uint32_t>(formsIn(declaration[2]).size());
    types[{declaration[0].asAtom(), arity}] = {declaration[1], declaration[2], name == "opaque"};
  } else if (name == "spec" && declaration.isTuple(2) && declaration[0].isTuple() &&
             declaration[0].size() >= 2) {
    const Terms function = declaration[0].elements().last(2);  // A module may come first.
    if (function[0].isAtom() && function[1].isSmall()) {
      specs[{function[0].asAtom(), static_cast<std::uint32_t>(function[1].asCount())}] =
          declaration[1];
    }
  }
}

const Declarations& DeclarationIndex::of(Symbol module) {
  const std::lock_guard lock(mutex_);
  if (const auto known = modules_.find(module); known != modules_.end()) {
    return known->second;
  }
  Declarations found;
  if (const Module* own = version_.loader.findOwn(module)) {
    for (const Attribute& attribute : own->attributes) {
      for (const Term declaration : formsIn(attribute.value)) {
        found.add(attribute.name, declaration);
      }
    }
  } else {
    for (const Term attribute : elementsOf(askOtp(module))) {
      found.add(attribute[0].asAtom(), attribute[1]);
    }
  }
  return modules_[module] = std::move(found);
}

Term DeclarationIndex::askOtp(Symbol module) {
  const std::optional<Installation> otp = findInstallation();
  const std::optional<std::string> beam = otp ? otp->findBeam(module.text()) : std::nullopt;
  if (!beam) {
    return Term::nil();
  }
  const TemporaryFolder folder;
  ProcessResult result = evaluateInErlang(kPrintDeclarations, *beam, folder, {},
                                          "reading the types of " + module.text());
  if (result.exitCode != 0) {
    return Term::nil();
  }
  const SourceFile& text =
      sources_.addText("the types of " + module.text(), std::move(result.output));
  return parseTerm(heap_, text.span(0, text.text().size()));
}

}  // namespace semlab::corerl::equiv
