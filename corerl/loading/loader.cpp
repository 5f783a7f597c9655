#include "corerl/loading/loader.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <chrono>
#include <filesystem>

#include "common/source/utf8.hpp"
#include "common/term/hash.hpp"
#include "corerl/loading/beam.hpp"
#include "corerl/syntax/parser.hpp"
#include "corerl/term/text.hpp"
#include "generated/corerl/builtin_files.h"

namespace semlab::corerl {
namespace {

constexpr std::uint64_t kMostMemoryMiB = 1U << 20U;

constexpr std::array kCoreFirst{".core", ".CORE", ".erl", ".ERL", ".beam", ".BEAM"};
// A program in Erlang is best followed by its neighbours' sources, whose Core may be stale.
constexpr std::array kErlangFirst{".erl", ".ERL", ".core", ".CORE", ".beam", ".BEAM"};

/// For text that came without a file name: no Core expression starts like an attribute.
bool startsWithAttribute(std::string_view text) {
  for (;;) {
    text.remove_prefix(std::min(text.size(), text.find_first_not_of(" \t\n")));
    if (!text.starts_with('%')) {
      return text.size() > 1 && text[0] == '-' && text[1] >= 'a' && text[1] <= 'z';
    }
    text.remove_prefix(std::min(text.size(), text.find('\n')));
  }
}

/// A program may call any atom as a module, and must not reach other folders that way.
bool canNameFile(Symbol module) {
  return !module.empty() &&
         module.text().find_first_of(std::string_view("/\0", 2)) == std::string::npos;
}

/// Finds the functions in what `functionsOfBeam` gave, without reading them.
std::vector<Definition> indexFunctions(const SourceFile& file) {
  const std::string& text = file.text();
  std::vector<Definition> definitions;
  for (std::size_t at = 0; at < text.size();) {
    std::array<std::uint32_t, 4> numbers{};
    for (std::uint32_t& number : numbers) {
      const char* stop = std::from_chars(&text[at], text.data() + text.size(), number).ptr;
      at = std::min(text.size(), static_cast<std::size_t>(stop - text.data()) + 1);
    }
    const auto [exported, arity, nameBytes, textBytes] = numbers;
    const std::size_t start = at + nameBytes;
    if (textBytes == 0 || start + textBytes > text.size()) {
      internalError("the translation of " + file.name() + " is cut short");
    }
    definitions.push_back({{Symbol(std::string_view(text).substr(at, nameBytes)), arity},
                           file.span(start, start + textBytes),
                           nullptr,
                           nullptr,
                           exported != 0});
    at = start + textBytes;
  }
  return definitions;
}

}  // namespace

LoadOptions LoadOptions::of(Context& context) {
  // The options can only raise Erlang's limits: a small one is meant for the program.
  const Limits usual;
  const ErlangLimits limits{
      std::max(usual.seconds, context.options.seconds("timeout").value_or(0)),
      std::clamp(context.budget.limits().memoryMiB, usual.memoryMiB, kMostMemoryMiB) / 4};
  return {.paths = context.options.list("path"),
          .compiler = {context.options.list("I"), context.options.list("D"), limits},
          .announce = [&context](std::string_view line) { context.progress(line); }};
}

Loader::Loader(const Input& input, Sources& sources, LoadOptions options)
    : sources_(sources), options_(std::move(options)) {
  if (!input.path.empty()) {
    options_.paths.insert(options_.paths.begin(), input.folder());
  }
  std::unique_ptr<Module> module = loadFile(input);
  program_ = module.get();
  // The empty name is no module's, so nothing can call into a bare expression.
  const Symbol name = module->isBareExpression ? Symbol() : module->name;
  own_[name] = std::move(module);
}

std::string Loader::askErlang(const Input& about, FunctionRef<std::string()> ask) {
  if (options_.announce) {
    options_.announce("translating " + about.name + " to Core Erlang");
  }
  const auto start = std::chrono::steady_clock::now();
  std::string answer = ask();
  secondsWaited_ += std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
  return answer;
}

std::string Loader::compile(const Input& input, const SourceFile& source) {
  Compiled compiled = compileErlang(input, source, options_.compiler);
  if (program_ == nullptr) {
    warnings_ = std::move(compiled.warnings);
  }
  return std::move(compiled.core);
}

std::unique_ptr<Module> Loader::loadFile(const Input& input) {
  const std::string name = lowerCase(input.name);
  const auto translated = [&](FunctionRef<std::string()> translate) {
    return &sources_.addText(input.name + " (as Core)", askErlang(input, translate));
  };
  const bool isBeam = name.ends_with(".beam") || looksLikeBeam(input);
  const SourceFile* core =
      isBeam ? translated([&] { return coreOfBeam(input, options_.compiler.limits); })
             : &sources_.add(input);
  const SourceFile* erlang = nullptr;
  if (!isBeam &&
      (name.ends_with(".erl") || (!name.ends_with(".core") && startsWithAttribute(core->text())))) {
    erlang = core;
    core = translated([&] { return compile(input, *erlang); });
  }
  std::unique_ptr<Module> module = parseModule(*core);
  module->erlangSource = erlang;
  checkModule(*module, program_ == nullptr ? options_.freeNames : FreeNames::Rejected);
  return module;
}

const Module* Loader::once(Modules& modules, Symbol name,
                           FunctionRef<std::unique_ptr<Module>()> load) {
  const std::lock_guard lock(mutex_);
  if (!canNameFile(name)) {
    return nullptr;
  }
  auto found = modules.find(name);
  if (found == modules.end()) {
    found = modules.emplace(name, load()).first;
  }
  return found->second.get();
}

bool Loader::hasOtp() {
  const std::lock_guard lock(mutex_);
  if (!installation_) {
    installation_ = findInstallation();
  }
  return installation_.has_value();
}

const Installation& Loader::otp(std::string_view purpose) {
  if (!hasOtp()) {
    needsErlang(purpose);
  }
  return *installation_;
}

bool Loader::isInOtp(Symbol name) {
  return canNameFile(name) && hasOtp() && installation_->findBeam(name.text());
}

const Module* Loader::findOwn(Symbol name) {
  return once(own_, name, [&] { return loadOwn(name); });
}

const Module* Loader::findInOtp(Symbol name) {
  return once(otp_, name, [&] { return loadFromOtp(name); });
}

const Module* Loader::findBuiltin(Symbol name) {
  return once(builtin_, name, [&]() -> std::unique_ptr<Module> {
    const std::string file = name.text() + ".core";
    const std::optional<std::string_view> text = findEmbedded(builtinFiles(), file);
    if (!text) {
      return nullptr;
    }
    std::unique_ptr<Module> module = parseModule(sources_.addText(file, std::string(*text)));
    module->isLibrary = true;
    checkModule(*module);
    return module;
  });
}

std::vector<std::string> Loader::moduleNames() {
  std::vector<std::string> folders = options_.paths;
  if (hasOtp()) {
    folders.insert(folders.end(), installation_->folders.begin(), installation_->folders.end());
  }
  std::vector<std::string> names{program_->name.text()};
  for (const std::string& folder : folders) {
    for (const std::filesystem::path& path : entriesOf(folder)) {
      if (std::count(kCoreFirst.begin(), kCoreFirst.end(), path.extension()) != 0) {
        names.push_back(path.stem());
      }
    }
  }
  return names;
}

std::unique_ptr<Module> Loader::loadOwn(Symbol name) {
  for (const std::string& folder : options_.paths) {
    for (const char* extension : program_->erlangSource != nullptr ? kErlangFirst : kCoreFirst) {
      const std::filesystem::path path = std::filesystem::path(folder) / (name.text() + extension);
      if (std::error_code error; !std::filesystem::is_regular_file(path, error)) {
        continue;
      }
      std::unique_ptr<Module> module = loadFile(readInput(path.lexically_normal()));
      if (module->name == name && !module->isBareExpression) {
        return module;
      }
    }
  }
  return nullptr;
}

std::unique_ptr<Module> Loader::loadFromOtp(Symbol name) {
  const std::optional<std::string> path =
      otp("looking for the module " + atomText(name)).findBeam(name.text());
  if (!path) {
    return nullptr;
  }
  const Input beam = readInput(*path);
  const std::uint64_t translator = hashBytes(*findEmbedded(builtinFiles(), "beam_to_core.eval"));
  const std::string key = fmt::format("{}/{}-{:016x}", installation_->release, name.text(),
                                      hashCombine(translator, hashBytes(beam.bytes)));
  std::string text = throughCache(options_.cacheFolder, key, [&] {
    // A library is known to be harmless, so it has time enough also on a busy machine.
    ErlangLimits limits = options_.compiler.limits;
    limits.seconds = std::max(limits.seconds, ErlangLimits{}.seconds);
    return askErlang(beam, [&] { return functionsOfBeam(beam, limits); });
  });
  auto module = std::make_unique<Module>();
  module->name = name;
  module->isLibrary = true;
  module->erlangFile = name.text() + ".erl";
  module->definitions =
      indexFunctions(sources_.addText(name.text() + " (as Core)", std::move(text)));
  module->sortDefinitions();
  return module;
}

const Expr& Loader::read(const Module& module, const Definition& definition) {
  const std::lock_guard lock(mutex_);
  if (definition.fun == nullptr) {
    Module& library = *otp_.at(module.name);
    Definition read = definition;
    read.fun = parseExpression(library, definition.span);
    checkDefinition(library, read);
    library.definitions[static_cast<std::size_t>(&definition - library.definitions.data())].fun =
        read.fun;
  }
  return *definition.fun;
}

}  // namespace semlab::corerl
