#include "corerl/run/run.hpp"

#include <fmt/core.h>

#include <cstdio>

#include "corerl/run/undefined_call.hpp"
#include "corerl/semantics/derivation.hpp"
#include "corerl/semantics/stack_trace.hpp"
#include "corerl/syntax/parser.hpp"
#include "corerl/term/text.hpp"
#include "corerl/term/work.hpp"

namespace semlab::corerl {
namespace {

[[noreturn]] void rejectEntry(const Module& module, std::string_view text) {
  constexpr std::size_t kMostListed = 12;
  std::vector<std::string> exports;
  std::vector<std::string> names;
  for (const Definition& definition : module.definitions) {
    names.push_back(definition.name.name.text());
    if (definition.isExported && definition.name.name.text() != "module_info") {
      exports.push_back(definition.name.erlangText());
    }
  }
  std::string hint = didYouMeanFunction(text, exports);
  hint = hint.empty() ? didYouMean(text, names) : hint;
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
      reject({}, fmt::format("{} takes {}, and --arg gave {}", entry_->name.erlangText(),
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
    const auto look = [this] { context_.budget.poll(); };
    const WorkWatch watch(look);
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
      if (stream == Stream::Output) {
        context_.write(text);
      } else {
        std::fwrite(text.data(), 1, text.size(), stderr);
      }
    });
  }

  void evaluate(Watcher* watcher) {
    outcome_ = evaluator_->call(code_->local(loader_.program(), *entry_), arguments_, watcher);
  }

  void reportException(const Exception& exception, Report& report) {
    report.exception = {termText(exception.kind), termText(exception.reason)};
    const auto [call, hint] = explainUndefinedCall(loader_, exception);
    report.fail(Diagnostic::error(call ? call : placeInProgram(exception.trace),
                                  fmt::format("uncaught exception {}:{}{}", report.exception->kind,
                                              termExcerpt(exception.reason), hint)));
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
    if (text == name.erlangText() || text == name.text()) {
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
