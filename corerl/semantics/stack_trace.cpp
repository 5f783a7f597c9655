#include "corerl/semantics/stack_trace.hpp"

#include <fmt/core.h>

#include "corerl/term/text.hpp"

namespace semlab::corerl {
namespace {

constexpr std::size_t kBacktraceDepth = 8;

/// Null for an entry that is finished.
const Site* siteOf(Term entry) {
  return entry.isTuple() ? nullptr : (entry.isCons() ? entry.head() : entry).asAddress<Site>();
}

/// The Erlang file and line if Core records them, and else its own.
std::pair<std::string, int> fileAndLine(const Site& site) {
  const Module& module = *site.function->source;
  if (site.expr->line == 0 || module.erlangFile.empty()) {
    return {site.expr->span.file->name(), site.expr->span.line()};
  }
  return {module.erlangSource != nullptr ? module.erlangSource->name() : module.erlangFile,
          site.expr->line};
}

Term buildEntry(Heap& heap, Term entry) {
  const Site* site = siteOf(entry);
  if (site == nullptr) {
    return entry;
  }
  Term location = Term::nil();
  if (site->expr != nullptr) {
    const auto [file, line] = fileAndLine(*site);
    location = heap.list({heap.tuple({Term::atom("file"), makeString(heap, file)}),
                          heap.tuple({Term::atom("line"), Term::small(line)})});
  }
  const Function& function = *site->function;
  return heap.tuple({Term::atom(function.module), Term::atom(function.name),
                     entry.isCons() ? entry.tail() : Term::count(function.arity), location});
}

/// `m:f/2` or `m:f(a, b)`.
std::string describeCall(Term entry) {
  if (entry.size() != 4) {
    return termExcerpt(entry);
  }
  const std::string name = termExcerpt(entry[0]) + ":" + termExcerpt(entry[1]);
  if (!entry[2].isList()) {
    return name + "/" + termExcerpt(entry[2]);
  }
  constexpr std::size_t kLongestArguments = 600;
  std::string arguments;
  Term rest = entry[2];
  for (; rest.isCons() && arguments.size() < kLongestArguments; rest = rest.tail()) {
    arguments += (arguments.empty() ? "" : ", ") + termExcerpt(rest.head(), 60);
  }
  return name + "(" + arguments + (rest.isCons() ? ", …)" : ")");
}

/// The innermost place in the program's own modules, and the library function that it calls.
std::pair<Span, const Function*> whereIs(Position position) {
  const Function* library = nullptr;
  for (; !position.isBottom(); position = position.caller()) {
    const Site& site = *position.at->site;
    if (site.expr != nullptr && !site.function->source->isLibrary) {
      return {site.function->source->placeOf(*site.expr), library};
    }
    library = site.function;
  }
  return {{}, library};
}

std::string quotedName(const Function& function) {
  return "`" + functionText(function.module, function.name, function.arity) + "`";
}

}  // namespace

Term captureStackTrace(Heap& heap, Position from, Term arguments) {
  ListBuilder trace(heap);
  if (!arguments.isNone()) {
    trace.add(heap.cons(Term::address(from.at->site), arguments));
    from = from.caller();
  }
  for (std::size_t depth = 0; depth < kBacktraceDepth && !from.isBottom(); ++depth) {
    if (from.at->site->expr != nullptr) {
      trace.add(Term::address(from.at->site));
    }
    from = from.caller();
  }
  return trace.finish();
}

Term bifTraceEntry(Heap& heap, const Bif& bif, Terms arguments) {
  const std::string_view name = bif.signature.substr(0, bif.signature.rfind('/'));
  const std::size_t colon = name.find(':');
  return heap.tuple({Term::atom(name.substr(0, colon)), Term::atom(name.substr(colon + 1)),
                     heap.list(arguments), Term::nil()});
}

Term buildStackTrace(Process& process, Term unbuilt) {
  ListBuilder trace(process.heap);
  for (std::size_t depth = 0; depth < kBacktraceDepth && unbuilt.isCons(); ++depth) {
    trace.add(buildEntry(process.heap, unbuilt.head()));
    unbuilt = unbuilt.tail();
  }
  process.seen.stackTrace = true;
  const auto& replace = process.accidents.replaceStackTrace;
  return replace ? replace(trace.finish()) : trace.finish();
}

std::vector<std::string> describeCalls(Term unbuilt) {
  Heap heap;
  std::vector<std::string> lines;
  for (; unbuilt.isCons() && lines.size() < kBacktraceDepth; unbuilt = unbuilt.tail()) {
    const Term entry = unbuilt.head();
    std::string text = describeCall(buildEntry(heap, entry));
    if (const Site* site = siteOf(entry); site != nullptr && site->expr != nullptr) {
      const auto [file, line] = fileAndLine(*site);
      text += fmt::format(" ({}:{})", file, line);
    }
    lines.push_back(std::move(text));
  }
  return lines;
}

Span placeInProgram(Term unbuilt) {
  for (const Term entry : elementsOf(unbuilt)) {
    const Site* site = siteOf(entry);
    if (site != nullptr && site->expr != nullptr && !site->function->source->isLibrary) {
      return site->function->source->placeOf(*site->expr);
    }
  }
  return {};
}

Span placeInProgram(Position position) { return whereIs(position).first; }

Inconclusive refusal(const NotSupported& what, Position position) {
  const Function& running = *position.at->site->function;
  const auto [place, library] = whereIs(position);
  std::string message = what.feature.empty() ? quotedName(running) : what.feature;
  if (library != nullptr && (library != &running || !what.feature.empty())) {
    message += ", which " + quotedName(*library) + " needs,";
  }
  return {Reason::Unsupported, place, message + " is not supported" + what.hint};
}

}  // namespace semlab::corerl
