#include "strata/syntax/source_printer.hpp"

namespace semlab::strata {

Doc SourcePrinter::print(const File& file) const {
  std::vector<Doc> parts;
  parts.reserve(file.declarations.size() + 1);
  for (const Declaration& declaration : file.declarations) {
    parts.push_back(print(declaration.metadata) +
                    std::visit([this](const auto& form) { return print(form); }, declaration.form));
  }
  if (file.expression) {
    parts.push_back(print(*file.expression));
  }
  return doc::join(parts, doc::hardLine() + doc::hardLine());
}

Doc SourcePrinter::printRole(Variable::Role role) {
  return role == Variable::Role::Input
             ? Doc()
             : doc::keyword(role == Variable::Role::Output ? "out" : "inout") + " ";
}

Doc SourcePrinter::print(const std::vector<Parameter>& parameters) const {
  std::vector<Doc> items;
  items.reserve(parameters.size());
  for (const auto& [name, type, role, cases] : parameters) {
    items.push_back(printRole(role) + (cases ? "@[cases] " : "") + print(name.text) + " : " +
                    print(type));
  }
  return doc::list("(", items, ")");
}

Doc SourcePrinter::printKinded(const std::vector<Name>& parameters) const {
  std::vector<Doc> items;
  items.reserve(parameters.size());
  for (const Name& parameter : parameters) {
    items.push_back(print(parameter.text) + " : Type");
  }
  return items.empty() ? Doc() : doc::list(" (", items, ")");
}

Doc SourcePrinter::printAngled(const std::vector<Name>& parameters) const {
  std::vector<Doc> items;
  items.reserve(parameters.size());
  for (const Name& parameter : parameters) {
    items.push_back(print(parameter.text));
  }
  return items.empty() ? Doc() : "<" + doc::join(items, ", ") + ">";
}

/// Each starts a line.
Doc SourcePrinter::print(const std::vector<Clause>& clauses) const {
  Doc lines;
  for (const Clause& clause : clauses) {
    lines += doc::hardLine() + (clause.isFree ? doc::keyword("free") + " " : Doc()) +
             printLabelled(clause.kind == Clause::Kind::Requires ? "requires" : "ensures",
                           clause.label, print(clause.condition.syntax)) +
             ";";
  }
  return lines;
}

Doc SourcePrinter::print(const TypeDeclaration& type) const {
  return doc::keyword("type") + " " + print(type.name.text) + printKinded(type.parameters) +
         (type.synonym ? " := " + print(*type.synonym) : Doc()) + ";";
}

Doc SourcePrinter::print(const DatatypeGroup& group) const {
  std::vector<Doc> datatypes;
  datatypes.reserve(group.datatypes.size());
  for (const DatatypeDeclaration& datatype : group.datatypes) {
    std::vector<Doc> cases;
    cases.reserve(datatype.cases.size());
    for (const auto& [name, fields] : datatype.cases) {
      cases.push_back(print(name.text) + print(fields));
    }
    datatypes.push_back(doc::keyword("datatype") + " " + print(datatype.name.text) +
                        printKinded(datatype.parameters) +
                        doc::group(" {" +
                                   doc::nest(doc::line() + doc::join(cases, "," + doc::line())) +
                                   doc::line() + "}"));
  }
  return doc::join(datatypes, doc::hardLine()) + ";";
}

Doc SourcePrinter::printFunction(const FunctionDeclaration& function) const {
  const Doc signature = doc::keyword(function.isInline ? "inline function" : "function") + " " +
                        print(function.name.text) + printAngled(function.typeParameters) +
                        print(function.parameters) + " : " + print(function.result);
  if (!function.body) {
    return signature + ";";
  }
  Doc clauses = print(function.preconditions);
  if (function.measure) {
    clauses += doc::hardLine() + printLabelled("decreases", {}, print(*function.measure));
  }
  return signature + (clauses.empty() ? Doc(" ") : doc::nest(clauses) + doc::hardLine()) +
         doc::group("{" + doc::nest(doc::line() + print(*function.body)) + doc::line() + "}");
}

/// A constant is a function that has nothing but a type and a value.
Doc SourcePrinter::print(const FunctionDeclaration& function) const {
  if (!function.typeParameters.empty() || !function.parameters.empty() ||
      !function.preconditions.empty() || function.measure) {
    return printFunction(function);
  }
  return doc::keyword(function.isInline ? "inline const" : "const") + " " +
         print(function.name.text) + " : " + print(function.result) +
         (function.body ? " := " + doc::nest(print(*function.body)) : Doc()) + ";";
}

Doc SourcePrinter::print(const RecursiveGroup& group) const {
  std::vector<Doc> functions;
  functions.reserve(group.functions.size());
  for (const FunctionDeclaration& function : group.functions) {
    functions.push_back(printFunction(function));
  }
  return doc::keyword("rec") + " " + doc::join(functions, doc::hardLine()) + ";";
}

Doc SourcePrinter::print(const Axiom& axiom) const {
  return printLabelled("axiom", axiom.label, print(axiom.condition)) + ";";
}

Doc SourcePrinter::print(const Distinct& distinct) const {
  std::vector<Doc> members;
  members.reserve(distinct.members.size());
  for (const Phrase& member : distinct.members) {
    members.push_back(print(member));
  }
  return printLabelled("distinct", distinct.label, doc::list("[", members, "];"));
}

Doc SourcePrinter::print(const Procedure& procedure) const {
  if (procedure.name.text.empty()) {
    return print(*procedure.body) + ";";
  }
  Doc text = doc::keyword("procedure") + " " + print(procedure.name.text) +
             printAngled(procedure.typeParameterNames) + print(procedure.parameters);
  if (const Doc clauses = print(procedure.preconditions) + print(procedure.postconditions);
      !clauses.empty()) {
    text +=
        doc::hardLine() + doc::keyword("spec") + " {" + doc::nest(clauses) + doc::hardLine() + "}";
  }
  if (procedure.graphEntry) {
    text += " " + doc::keyword("cfg") + " " + print(procedure.graphEntry->labels.front().text);
  }
  return text + (procedure.body ? " " + print(*procedure.body) : Doc()) + ";";
}

}  // namespace semlab::strata
