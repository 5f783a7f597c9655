#include "corerl/run/run.hpp"

#include <fmt/core.h>

#include "corerl/semantics/derivation.hpp"
#include "corerl/semantics/stack_trace.hpp"
#include "corerl/syntax/parser.hpp"
#include "corerl/term/text.hpp"

namespace semlab::corerl {
namespace {

std::string entryText(FunctionName name) {
  return fmt::format("{}/{}", name.name.text(), name.arity);
}

[[noreturn]] void rejectEntry(const Module& module, std::string_view text) {
  constexpr std::size_t kMostListed = 12;
  std::vector<std::string> exports;
  for (const Definition& definition : module.definitions) {
    if (definition.isExported && definition.name.name.text() != "module_info") {
      exports.push_back(entryText(definition.name));
    }
  }
  std::string hint = didYouMean(text, exports);
  if (hint.empty() && !exports.empty() && exports.size() <= kMostListed) {
    hint = "; --entry may name " + listInWords(exports);
  }
  reject({}, fmt::format("the module {} has no function {}{}", atomText(module.name), text, hint));
}

/// A big-step run is a single step.
class EntryRun final : public MachineOf<EntryRun> {
 public:
  EntryRun(Loader& loader, Context& context) : loader_(loader), context_(context) {
    for (std::string& text : context.options.list("arg")) {
      const SourceFile& file = context.sources().addText("--arg", std::move(text));
      arguments_.push_back(parseTerm(heap_, file.span(0, file.text().size())));
    }
    const std::string usual = arguments_.empty() ? "main/0" : "main";
    entry_ = &findEntry(loader.program(), context.options.text("entry").value_or(usual),
                        arguments_.size());
    if (entry_->name.arity != arguments_.size()) {
      reject({}, fmt::format("{} takes {}, and --arg gave {}", entryText(entry_->name),
                             counted(entry_->name.arity, "argument"), arguments_.size()));
    }
  }

  template <class O>
  bool proceed(Chooser& /*chooser*/, O& observer) {
    if constexpr (O::kWatching) {
      prepare(context_.options.flag("unfold") ? Instruments::UnfoldedDerivation
                                              : Instruments::Derivation);
      Derivation derivation(*code_, observer);
      evaluate(&derivation);
      derivation.finish(outcome_);
    } else {
      prepare(Instruments::None);
      evaluate(nullptr);
    }
    return false;
  }

  Doc configuration() const override { return {}; }

  void conclude(Report& report) override {
    if (outcome_.stuck) {
      report.fail(*outcome_.stuck);
    } else if (outcome_.exception) {
      reportException(*outcome_.exception, report);
    } else {
      report.value = termText(outcome_.value);
    }
  }

 private:
  void prepare(Instruments instruments) {
    code_.emplace(loader_, instruments, variantOf(context_.options));
    evaluator_.emplace(*code_, context_.budget, [this](Stream stream, std::string_view text) {
      stream == Stream::Output ? context_.write(text) : fmt::print(stderr, "{}", text);
    });
  }

  void evaluate(Watcher* watcher) {
    outcome_ = evaluator_->call(code_->local(loader_.program(), *entry_), arguments_, watcher);
  }

  static void reportException(const Exception& exception, Report& report) {
    report.exception = {termText(exception.kind), termText(exception.reason)};
    report.fail(Diagnostic::error(placeInProgram(exception.trace),
                                  fmt::format("uncaught exception {}:{}", report.exception->kind,
                                              termExcerpt(exception.reason))));
    const std::vector<std::string> calls = describeCalls(exception.trace);
    if (!calls.empty()) {
      report.sections.push_back(
          {"calls, innermost first", doc::join({calls.begin(), calls.end()}, doc::hardLine())});
    }
  }

  Loader& loader_;
  Context& context_;
  Heap heap_;
  std::vector<Term> arguments_;
  const Definition* entry_;
  std::optional<CodeServer> code_;
  std::optional<Evaluator> evaluator_;
  Outcome outcome_;
};

}  // namespace

Variant variantOf(const Options& options) {
  return options.text("variant") == "paper" ? Variant::Paper : Variant::Otp;
}

const Definition& findEntry(const Module& module, std::string_view text, std::size_t arity) {
  const Definition* byName = nullptr;
  for (const Definition& definition : module.definitions) {
    const FunctionName name = definition.name;
    if (text == entryText(name) || text == name.text()) {
      return definition;
    }
    if (text == name.name.text() && (byName == nullptr || name.arity == arity)) {
      byName = &definition;
    }
  }
  if (byName == nullptr) {
    rejectEntry(module, text);
  }
  return *byName;
}

std::unique_ptr<Machine> startRun(Loader& loader, Context& context) {
  return std::make_unique<EntryRun>(loader, context);
}

}  // namespace semlab::corerl
