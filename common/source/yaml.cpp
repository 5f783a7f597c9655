#include "common/source/yaml.hpp"

#include <fmt/core.h>
#include <yaml-cpp/yaml.h>

#include <algorithm>
#include <set>

#include "common/source/diagnostic.hpp"
#include "common/source/look_alikes.hpp"
#include "common/source/utf8.hpp"

namespace semlab {

namespace {

/// What cannot be seen in an editor, and yaml-cpp reports only by its effect, up to a line later.
std::optional<std::string> likelyCause(Span place) {
  for (const int line : {place.line(), place.line() - 1}) {
    const std::string_view text = place.file->lineSpan(line).text();
    if (text.substr(0, text.find_first_not_of(" \t")).find('\t') != std::string_view::npos) {
      return fmt::format("line {} is indented with a tab; use spaces", line);
    }
    if (text.find("\u00A0") != std::string_view::npos) {
      return fmt::format("line {} has a no-break space (U+00A0); write a plain space", line);
    }
  }
  return std::nullopt;
}

void nameLookAlike(Diagnostic& diagnostic) {
  if (diagnostic.location && diagnostic.message.find("(U+") == std::string::npos) {
    if (const auto lookAlike = firstLookAlike(diagnostic.location->lineText)) {
      diagnostic.message += " (this line has a " + *lookAlike + ")";
    }
  }
}

}  // namespace

class Yaml::Builder {
 public:
  explicit Builder(const SourceFile& file) : file_(file) {}

  Span spanAt(const YAML::Mark& mark) const {
    const auto offset = static_cast<std::size_t>(std::max(mark.pos, 0));
    return file_.span(offset, file_.text().find_first_of(":,\n", offset));
  }

  Yaml build(const YAML::Node& node, std::size_t depth) {
    Yaml value;
    value.span_ = spanAt(node.Mark());
    size_ += sizeof(Yaml) + (node.IsScalar() ? node.Scalar().size() : 0);
    if (depth > kMaxDepth || size_ > (kMaxMiB << 20U)) {
      reject(value.span_, fmt::format("with its aliases written out, this YAML is deeper than {} "
                                      "levels or larger than {} MiB",
                                      kMaxDepth, kMaxMiB));
    }
    if (node.IsScalar()) {
      value.kind_ = Kind::Scalar;
      value.text_ = node.Scalar();
      if (validUtf8(value.text_) != value.text_) {
        reject(value.span_,
               "this text is in some code page, and YAML is Unicode; save the file as UTF-8");
      }
    } else if (node.IsSequence()) {
      value.kind_ = Kind::List;
      for (const YAML::Node& item : node) {
        value.children_.push_back(build(item, depth + 1));
      }
    } else if (node.IsMap()) {
      value.kind_ = Kind::Mapping;
      value.children_ = buildEntries(node, depth + 1);
    }
    return value;
  }

 private:
  static constexpr std::size_t kMaxDepth = 100;
  static constexpr std::size_t kMaxMiB = 128;

  std::vector<Yaml> buildEntries(const YAML::Node& mapping, std::size_t depth) {
    std::vector<Yaml> entries;
    std::set<std::string> seen;
    for (const auto& entry : mapping) {
      const Yaml key = build(entry.first, depth);
      if (!seen.insert(key.text()).second) {
        reject(key.span(), fmt::format("the key `{}` is given twice", key.text()));
      }
      Yaml& value = entries.emplace_back(build(entry.second, depth));
      value.key_ = key.text();
      value.keySpan_ = key.span();
      if (value.kind_ == Kind::Nothing) {
        value.span_ = key.span();
      }
    }
    return entries;
  }

  const SourceFile& file_;
  std::size_t size_ = 0;
};

Yaml Yaml::parse(const SourceFile& file) {
  Builder builder(file);
  try {
    const std::vector<YAML::Node> documents = YAML::LoadAll(file.text());
    if (documents.empty()) {
      reject(file.span(0, 0), "the file is empty");
    }
    if (documents.size() > 1 && !documents[1].IsNull()) {
      reject(builder.spanAt(documents[1].Mark()), "a second YAML document starts here; keep one");
    }
    return builder.build(documents.front(), 0);
  } catch (const YAML::Exception& error) {
    const Span place = builder.spanAt(error.mark);
    reject(place, "this is not valid YAML: " + likelyCause(place).value_or(error.msg));
  }
}

void Yaml::read(const SourceFile& file, FunctionRef<void(const Yaml&)> use) {
  try {
    use(parse(file));
  } catch (const Rejected& rejected) {
    std::vector<Diagnostic> diagnostics = rejected.diagnostics();
    for (Diagnostic& diagnostic : diagnostics) {
      nameLookAlike(diagnostic);
    }
    throw Rejected(std::move(diagnostics));
  }
}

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
    if (std::find(keys.begin(), keys.end(), entry.key_) == keys.end()) {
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
