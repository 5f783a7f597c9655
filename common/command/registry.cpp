#include "common/command/registry.hpp"

#include <fmt/core.h>

#include "common/source/utf8.hpp"

namespace semlab {

std::vector<std::string> Registry::names() const {
  std::vector<std::string> found;
  found.reserve(languages_.size());
  for (const Language* language : languages_) {
    found.emplace_back(language->name);
  }
  return found;
}

const Language& Registry::named(std::string_view name, Span where) const {
  for (const Language* language : languages_) {
    if (language->name == lowerCase(name)) {
      return *language;
    }
  }
  reject(where, fmt::format("`{}` is not a language: write {}", name, listInWords(names())));
}

const Language& Registry::forFile(std::string_view fileName, Span where) const {
  const std::string name = lowerCase(fileName);
  const Language* best = nullptr;
  std::size_t bestLength = 0;
  std::vector<std::string> known;
  for (const Language* language : languages_) {
    for (const std::string_view extension : language->extensions) {
      known.emplace_back(extension);
      if (name.ends_with(extension) && extension.size() > bestLength) {
        best = language;
        bestLength = extension.size();
      }
    }
  }
  if (best == nullptr) {
    reject(where, fmt::format("cannot tell the language of {}: name it with --lang, or give a file "
                              "that ends in {}",
                              fileName, listInWords(known)));
  }
  return *best;
}

}  // namespace semlab
