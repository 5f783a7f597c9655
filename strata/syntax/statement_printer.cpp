#include "strata/syntax/function.hpp"
#include "strata/syntax/printer.hpp"

namespace semlab::strata {
namespace {

Doc labelDoc(Symbol label) {
  return label.empty() ? Doc() : Doc("[" + writeIdentifier(label) + "]: ");
}

Doc metadataDoc(const std::vector<Annotation>& metadata) {
  std::vector<Doc> items;
  items.reserve(metadata.size());
  for (const Annotation& annotation : metadata) {
    items.emplace_back(writeIdentifier(annotation.key) +
                       (annotation.value.empty() ? "" : " = " + annotation.value));
  }
  return items.empty() ? Doc() : doc::list("@[", items, "] ");
}

Doc phraseDoc(const Phrase& phrase) { return doc::nest(toSourceDoc(phrase.term)); }

Doc guardDoc(const std::optional<Phrase>& guard) {
  return guard ? "(" + phraseDoc(*guard) + ")" : Doc("*");
}

struct StatementPrinter {
  Doc body(const Block& block) const {
    return detail == Detail::Full || block.statements.empty() ? toDoc(block)
                                                              : "{ " + doc::faint("…") + " }";
  }

  Doc operator()(const Init& init) const {
    const Type& type = init.variable->type;
    return doc::keyword("var") + " " + toText(*init.variable) + " : " +
           (type->alias.empty() ? toText(type) : type->alias.text()) +
           (init.value ? " := " + phraseDoc(*init.value) : Doc()) + ";";
  }

  Doc operator()(const Set& set) const {
    const Doc name = toText(*set.variable);
    return (set.value ? name + " := " + phraseDoc(*set.value)
                      : doc::keyword("havoc") + " " + name) +
           ";";
  }

  Doc operator()(const Check& check) const {
    const char* other = check.kind == Check::Kind::Assume ? "assume" : "cover";
    return doc::keyword(check.kind == Check::Kind::Assert ? "assert" : other) + " " +
           labelDoc(check.label) + phraseDoc(check.condition) + ";";
  }

  Doc operator()(const Call& call) const {
    std::vector<Doc> arguments;
    for (const Call::Argument& argument : call.arguments) {
      const Doc mode =
          doc::keyword(argument.role == Variable::Role::Output ? "out" : "inout") + " ";
      arguments.push_back((argument.role == Variable::Role::Input ? Doc() : mode) +
                          toSourceDoc(argument.value.term));
    }
    return doc::keyword("call") + " " + writeIdentifier(call.name.text) +
           doc::list("(", arguments, ");");
  }

  Doc operator()(const Labelled& block) const {
    return writeIdentifier(block.label.text) + ": " + body(block.body);
  }

  Doc operator()(const If& choice) const {
    const Doc otherwise = " " + doc::keyword("else") + " " + body(choice.otherwise);
    return doc::keyword("if") + " " + guardDoc(choice.guard) + " " + body(choice.then) +
           (choice.otherwise.statements.empty() ? Doc() : otherwise);
  }

  Doc operator()(const While& loop) const {
    Doc clauses;
    if (loop.measure) {
      clauses += doc::hardLine() + doc::keyword("decreases") + " " + phraseDoc(*loop.measure);
    }
    for (const Clause& invariant : loop.invariants) {
      clauses += doc::hardLine() + doc::keyword("invariant") + " " + labelDoc(invariant.label) +
                 phraseDoc(invariant.condition);
    }
    const bool showsClauses = detail == Detail::Full && !clauses.empty();
    return doc::keyword("while") + " " + guardDoc(loop.guard) +
           (showsClauses ? doc::nest(clauses) + doc::hardLine() : Doc(" ")) + body(loop.body);
  }

  Doc operator()(const Exit& exit) const {
    return doc::keyword("exit") + " " + writeIdentifier(exit.label.text) + ";";
  }

  Doc operator()(const LocalFunction& local) const {
    if (detail == Detail::Full) {
      return local.declaration.span.text();
    }
    return doc::keyword("function") + " " + writeIdentifier(local.declaration.name.text) + " " +
           doc::faint("…");
  }

  Doc operator()(const TypeDeclaration& type) const {
    std::vector<Doc> parameters;
    parameters.reserve(type.parameters.size());
    for (const Name& parameter : type.parameters) {
      parameters.emplace_back(writeIdentifier(parameter.text) + " : Type");
    }
    return doc::keyword("type") + " " + writeIdentifier(type.name.text) +
           (parameters.empty() ? Doc() : doc::list(" (", parameters, ")")) + ";";
  }

  Doc operator()(const Transfer& transfer) const {
    if (transfer.labels.empty()) {
      return doc::keyword("return") + ";";
    }
    const Doc first = doc::keyword("goto") + " " + writeIdentifier(transfer.labels.front().text);
    const Doc last = writeIdentifier(transfer.labels.back().text);
    if (transfer.guard) {
      return doc::keyword("branch") + " " + guardDoc(transfer.guard) + " " + first + " " +
             doc::keyword("else goto") + " " + last + ";";
    }
    return first + (transfer.labels.size() > 1 ? ", " + last : Doc()) + ";";
  }

  Detail detail;
};

}  // namespace

Doc toDoc(const Statement& statement, Detail detail) {
  return (detail == Detail::Full ? metadataDoc(statement.metadata) : Doc()) +
         std::visit(StatementPrinter{detail}, statement.form);
}

Doc toDoc(const Block& block) {
  Doc lines;
  for (const Statement& statement : block.statements) {
    lines += doc::hardLine() + toDoc(statement);
  }
  return lines.empty() ? Doc("{ }") : "{" + doc::nest(lines) + doc::hardLine() + "}";
}

}  // namespace semlab::strata
