#include "strata/syntax/source_printer.hpp"

namespace semlab::strata {

Doc toDoc(const Statement& statement, Detail detail) {
  return SourcePrinter(detail).print(statement);
}

Doc toDoc(const Block& block) { return SourcePrinter(Detail::Full).print(block); }

Doc SourcePrinter::print(const Block& block) const {
  Doc lines;
  for (const Statement& statement : block.statements) {
    lines += doc::hardLine() + print(statement);
  }
  return lines.empty() ? Doc("{ }") : "{" + doc::nest(lines) + doc::hardLine() + "}";
}

Doc SourcePrinter::print(const Statement& statement) const {
  return (detail_ == Detail::Full ? print(statement.metadata) : Doc()) +
         std::visit([this](const auto& form) { return print(form); }, statement.form);
}

Doc SourcePrinter::print(const std::vector<Annotation>& metadata) const {
  std::vector<Doc> items;
  items.reserve(metadata.size());
  for (const auto& [key, value] : metadata) {
    items.push_back(print(key) + (value.empty() ? "" : " = " + value));
  }
  return items.empty() ? Doc() : doc::list("@[", items, "] ");
}

Doc SourcePrinter::printLabelled(std::string_view keyword, Symbol label, const Doc& content) const {
  return doc::keyword(keyword) + " " + (label.empty() ? Doc() : "[" + print(label) + "]: ") +
         doc::nest(content);
}

Doc SourcePrinter::printGuard(const std::optional<Phrase>& guard) const {
  return guard ? "(" + doc::nest(print(*guard)) + ")" : Doc("*");
}

Doc SourcePrinter::printBody(const Block& block) const {
  return detail_ == Detail::Full || block.statements.empty() ? print(block)
                                                             : "{ " + doc::faint("…") + " }";
}

Doc SourcePrinter::print(const Init& init) const {
  const auto checked = [](const Type& type) -> Doc {
    return type->alias.empty() ? toText(type) : type->alias.text();
  };
  return doc::keyword("var") + " " + print(init.name.text) + " : " +
         (showsChecked_ ? checked(init.variable->type) : print(init.type)) +
         (init.value ? " := " + doc::nest(print(*init.value)) : Doc()) + ";";
}

Doc SourcePrinter::print(const Set& set) const {
  const Doc name = print(set.name.text);
  return (set.value ? name + " := " + doc::nest(print(*set.value))
                    : doc::keyword("havoc") + " " + name) +
         ";";
}

Doc SourcePrinter::print(const Check& check) const {
  const char* other = check.kind == Check::Kind::Assume ? "assume" : "cover";
  return printLabelled(check.kind == Check::Kind::Assert ? "assert" : other, check.label,
                       print(check.condition)) +
         ";";
}

Doc SourcePrinter::print(const Call& call) const {
  std::vector<Doc> arguments;
  arguments.reserve(call.arguments.size());
  for (const auto& [role, value] : call.arguments) {
    arguments.push_back(printRole(role) + print(value));
  }
  return doc::keyword("call") + " " + print(call.name.text) + doc::list("(", arguments, ");");
}

Doc SourcePrinter::print(const Labelled& block) const {
  return print(block.label.text) + ": " + printBody(block.body);
}

Doc SourcePrinter::print(const If& choice) const {
  const Doc otherwise = " " + doc::keyword("else") + " " + printBody(choice.otherwise);
  return doc::keyword("if") + " " + printGuard(choice.guard) + " " + printBody(choice.then) +
         (choice.otherwise.statements.empty() ? Doc() : otherwise);
}

Doc SourcePrinter::print(const While& loop) const {
  Doc clauses;
  if (loop.measure) {
    clauses += doc::hardLine() + printLabelled("decreases", {}, print(*loop.measure));
  }
  for (const Clause& invariant : loop.invariants) {
    clauses +=
        doc::hardLine() + printLabelled("invariant", invariant.label, print(invariant.condition));
  }
  const bool showsClauses = detail_ == Detail::Full && !clauses.empty();
  return doc::keyword("while") + " " + printGuard(loop.guard) +
         (showsClauses ? doc::nest(clauses) + doc::hardLine() : Doc(" ")) + printBody(loop.body);
}

Doc SourcePrinter::print(const Exit& exit) const {
  return doc::keyword("exit") + " " + print(exit.label.text) + ";";
}

/// Its checked form has the variables that it captures as parameters, so it is shown as written.
Doc SourcePrinter::print(const LocalFunction& local) const {
  if (detail_ == Detail::Outline) {
    return doc::keyword("function") + " " + print(local.declaration.name.text) + " " +
           doc::faint("…");
  }
  return printFunction(local.declaration);
}

Doc SourcePrinter::print(const Transfer& transfer) const {
  if (transfer.labels.empty()) {
    return doc::keyword("return") + ";";
  }
  const Doc first = doc::keyword("goto") + " " + print(transfer.labels.front().text);
  const Doc last = print(transfer.labels.back().text);
  if (transfer.guard) {
    return doc::keyword("branch") + " " + printGuard(transfer.guard) + " " + first + " " +
           doc::keyword("else goto") + " " + last + ";";
  }
  return first + (transfer.labels.size() > 1 ? ", " + last : Doc()) + ";";
}

}  // namespace semlab::strata
