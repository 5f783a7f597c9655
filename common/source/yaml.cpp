#include "common/source/yaml.hpp"

#include <fmt/core.h>
#include <yaml-cpp/emitter.h>

#include <algorithm>

#include "common/source/diagnostic.hpp"
#include "common/term/among.hpp"

namespace semlab {

void Yaml::rejectKind(std::string_view wanted) const {
  const std::string subject = key_.empty() ? "this" : fmt::format("`{}`", key_);
  const bool needsQuotes = wanted == "text" && kind_ != Kind::Nothing;
  reject(span_, fmt::format("{} must be {}{}", subject, wanted,
                            needsQuotes ? "; put it in quotes if it starts with [ or {" : ""));
}

const std::string& Yaml::text() const {
  if (kind_ != Kind::Scalar) {
    rejectKind("text");
  }
  return text_;
}

const std::vector<Yaml>& Yaml::items() const {
  if (kind_ != Kind::List) {
    rejectKind("a list");
  }
  return children_;
}

std::vector<std::string> Yaml::texts() const {
  if (kind_ != Kind::List) {
    return {text()};
  }
  std::vector<std::string> all;
  all.reserve(children_.size());
  for (const Yaml& item : children_) {
    all.push_back(item.text());
  }
  return all;
}

const std::vector<Yaml>& Yaml::entries() const {
  if (kind_ != Kind::Mapping) {
    rejectKind("a mapping of the form `key: value`");
  }
  return children_;
}

const Yaml* Yaml::find(std::string_view key) const {
  const auto found = std::find_if(entries().begin(), entries().end(),
                                  [&](const Yaml& entry) { return entry.key_ == key; });
  return found != entries().end() ? &*found : nullptr;
}

const Yaml& Yaml::at(std::string_view key) const {
  const Yaml* value = find(key);
  if (value == nullptr) {
    reject(span_, fmt::format("the key `{}` is missing here", key));
  }
  return *value;
}

std::string Yaml::textAt(std::string_view key) const {
  const Yaml* value = find(key);
  return value != nullptr ? value->text() : "";
}

void Yaml::allowKeys(const std::vector<std::string>& keys) const {
  for (const Yaml& entry : entries()) {
    if (!isAmong(entry.key_, keys)) {
      const std::string nearest = didYouMean(entry.key_, keys);
      reject(entry.keySpan_,
             fmt::format(
                 "unknown key `{}`{}", entry.key_,
                 nearest.empty() ? "; the keys here are " + listInWords(keys, "and") : nearest));
    }
  }
}

void Yaml::requireVersion(int known) const {
  if (const Yaml* version = find("version");
      version != nullptr && version->text() != std::to_string(known)) {
    reject(version->span(), fmt::format("the file has format {}, and this release of semlab reads "
                                        "format {}",
                                        version->text(), known));
  }
}

std::string quoteYaml(std::string_view text) {
  YAML::Emitter emitter;
  emitter << YAML::DoubleQuoted << std::string(text);
  return emitter.c_str();
}

}  // namespace semlab
