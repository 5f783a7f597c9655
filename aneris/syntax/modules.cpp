#include "aneris/syntax/modules.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cctype>
#include <filesystem>
#include <set>

#include "aneris/syntax/parser.hpp"
#include "common/source/diagnostic.hpp"
#include "common/source/embedded.hpp"
#include "common/source/utf8.hpp"
#include "common/system/threads.hpp"
#include "generated/aneris/builtin_files.h"

namespace semlab::aneris {
namespace {

namespace fs = std::filesystem;

std::string extensionOf(const fs::path& path) { return lowerCase(path.extension().string()); }

/// "List_code" for list_code.ml; empty for a file that holds no module.
std::string moduleNameOf(const fs::path& path) {
  if (extensionOf(path) != ".ml" && extensionOf(path) != ".aneris") {
    return "";
  }
  std::string name = path.stem().string();
  name[0] = static_cast<char>(std::toupper(static_cast<unsigned char>(name[0])));
  return name;
}

/// Upstream's files of these names are full OCaml, and its translator does not read them either.
bool isAlwaysBuiltIn(std::string_view name) {
  return name == "Ast" || name == "Client_server_printing" || name == "Vr_debug";
}

std::optional<std::string_view> builtInText(std::string_view name) {
  const std::string path = lowerCase(name) + ".aneris";
  return moduleNameOf(path) == name ? findEmbedded(builtinFiles(), path) : std::nullopt;
}

/// Unreadable folders count as empty.
template <class Walk>
std::multimap<std::string, std::string> indexFiles(const std::string& folder) {
  std::multimap<std::string, std::string> index;
  std::error_code error;
  for (Walk walk(folder, fs::directory_options::skip_permission_denied, error);
       !error && walk != Walk(); walk.increment(error)) {
    std::error_code ignored;
    std::string name = moduleNameOf(walk->path());
    if (!name.empty() && walk->is_regular_file(ignored)) {
      index.emplace(std::move(name), walk->path().lexically_normal().string());
    }
  }
  return index;
}

std::string canonicalPath(const std::string& path) {
  std::error_code error;
  const fs::path canonical = fs::canonical(path, error);
  return error ? path : canonical.string();
}

}  // namespace

Loader::Loader(Sources& sources, std::vector<std::string> roots)
    : sources_(sources), roots_(std::move(roots)) {}

Module Loader::load(const Input& input) {
  programFolder_ = input.folder().empty() ? "." : input.folder();
  programPath_ = canonicalPath(input.path);
  return read(sources_.add(input), programFolder_);
}

const Term& Loader::expression(const std::string& option, const std::string& text,
                               const Module& program) {
  const SourceFile& file = sources_.addText(option, text);
  const Term* body = read(file, programFolder_, program.scope).body;
  if (body == nullptr) {
    reject(file.span(0, text.size()), fmt::format("{} needs an expression", option));
  }
  return *body;
}

Module Loader::read(const SourceFile& file, const std::string& folder, const Scope& outer) {
  checkStack();
  const auto opener = [&](Span name) -> const Module& { return open(name, folder); };
  const auto homes = [&](Symbol name) { return homesOf(name); };
  return extensionOf(file.name()) == ".ml" ? parseOcaml(file, forest_, {opener, homes})
                                           : parseNotation(file, forest_, {opener, homes}, outer);
}

const Module& Loader::open(Span name, const std::string& folder) {
  const bool searched = !folder.empty() && !isAlwaysBuiltIn(name.text());
  const std::optional<std::string> path = searched ? locate(name, folder) : std::nullopt;
  if (!path) {
    return openBuiltIn(name);
  }
  const Module& module = openOnce(name, canonicalPath(*path), [&] {
    const fs::path parent = fs::path(*path).parent_path();
    return read(sources_.load(*path), parent.empty() ? "." : parent.string());
  });
  if (module.body == nullptr) {
    return module;
  }
  // An exercise that is saved as list.aneris must not hide the library from its neighbours.
  if (!builtInText(name.text())) {
    reject(name,
           fmt::format("{} is a program: a module has definitions and no final expression", *path));
  }
  return openBuiltIn(name);
}

const Module& Loader::openOnce(Span name, const std::string& key, FunctionRef<Module()> read) {
  const auto [entry, fresh] = modules_.try_emplace(key);
  if (fresh) {
    entry->second = read();
  } else if (!entry->second) {
    reject(name, fmt::format("`{}` is opened in a cycle", name.text()));
  }
  return *entry->second;
}

const Module& Loader::openBuiltIn(Span name) {
  if (!builtInText(name.text()) && !isAlwaysBuiltIn(name.text())) {
    rejectMissing(name);
  }
  return builtIn(name.text());
}

const Module& Loader::builtIn(std::string_view name) {
  const std::string shown = std::string(kBuiltInFolder) + lowerCase(name) + ".aneris";
  return openOnce({}, shown, [&] {
    const std::optional<std::string_view> text = builtInText(name);
    Module module = text ? read(sources_.addText(shown, std::string(*text)), "") : Module{};
    if (name == "Ast") {
      for (const Intrinsic& word : astWords()) {
        module.exports.set(Symbol(word.name), &word);
      }
    }
    return module;
  });
}

std::vector<std::string> Loader::homesOf(Symbol name) {
  std::vector<std::string> homes;
  for (const EmbeddedFile& file : builtinFiles()) {
    if (std::string module = moduleNameOf(file.path); builtIn(module).exports.contains(name)) {
      homes.push_back(std::move(module));
    }
  }
  return homes;
}

std::optional<std::string> Loader::locate(Span name, const std::string& folder) {
  for (std::size_t place = 0; place <= roots_.size(); ++place) {
    const Index& index = place == 0 ? indexOf(folder, false) : indexOf(roots_[place - 1], true);
    std::set<std::string> candidates;
    for (auto [match, end] = index.equal_range(std::string(name.text())); match != end; ++match) {
      // A file may have the name of a module that it opens.
      const std::string path = canonicalPath(match->second);
      if (path != programPath_ && path != canonicalPath(name.file->name())) {
        candidates.insert(match->second);
      }
    }
    if (candidates.size() > 1) {
      reject(name, fmt::format("`{}` is ambiguous: it could be {}; put the folder of the one you "
                               "mean in an earlier --path",
                               name.text(), listInWords({candidates.begin(), candidates.end()})));
    }
    if (!candidates.empty()) {
      return *candidates.begin();
    }
  }
  return std::nullopt;
}

const Loader::Index& Loader::indexOf(const std::string& folder, bool deep) {
  const auto [entry, fresh] = indexes_.try_emplace({folder, deep});
  if (fresh) {
    entry->second = deep ? indexFiles<fs::recursive_directory_iterator>(folder)
                         : indexFiles<fs::directory_iterator>(folder);
  }
  return entry->second;
}

void Loader::rejectMissing(Span name) {
  std::vector<std::string> known;
  for (const EmbeddedFile& file : builtinFiles()) {
    known.push_back(moduleNameOf(file.path));
  }
  for (const auto& [folder, index] : indexes_) {
    for (const auto& [module, path] : index) {
      if (module != name.text()) {
        known.push_back(module);
      }
    }
  }
  reject(name,
         fmt::format("there is no module `{}` beside this file, {} or built in{}", name.text(),
                     roots_.empty() ? "below a --path (none was given)" : "below --path",
                     didYouMean(name.text(), known)));
}

}  // namespace semlab::aneris
