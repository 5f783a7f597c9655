#include <fmt/core.h>
#include <yaml-cpp/eventhandler.h>
#include <yaml-cpp/exceptions.h>
#include <yaml-cpp/parser.h>

#include <algorithm>
#include <map>
#include <set>
#include <sstream>

#include "common/source/diagnostic.hpp"
#include "common/source/look_alikes.hpp"
#include "common/source/utf8.hpp"
#include "common/source/yaml.hpp"

namespace semlab {
namespace {

constexpr std::size_t kMaxYamlDepth = 100;
constexpr std::size_t kMaxYamlMiB = 128;

Span spanAt(const SourceFile& file, const YAML::Mark& mark) {
  const auto offset = static_cast<std::size_t>(std::max(mark.pos, 0));
  return file.span(offset, file.text().find_first_of(":,\n", offset));
}

[[noreturn]] void rejectOversized(Span span) {
  reject(span, fmt::format("with its aliases written out, this YAML is deeper than {} levels or "
                           "larger than {} MiB",
                           kMaxYamlDepth, kMaxYamlMiB));
}

/// A tab cannot be seen in an editor, and yaml-cpp reports only its effect, up to a line later.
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

/// Builds one document from the parser's events, and stops as soon as it is too deep or too large.
class Yaml::Builder final : public YAML::EventHandler {
 public:
  explicit Builder(const SourceFile& file) : file_(file) {}

  Yaml take() { return std::move(document_); }

  void OnDocumentStart(const YAML::Mark& /*mark*/) override {}
  void OnDocumentEnd() override {}

  void OnNull(const YAML::Mark& mark, YAML::anchor_t anchor) override {
    finish(begin(Kind::Nothing, mark, anchor));
  }
  void OnScalar(const YAML::Mark& mark, const std::string& /*tag*/, YAML::anchor_t anchor,
                const std::string& text) override {
    Part scalar = begin(Kind::Scalar, mark, anchor);
    if (validUtf8(text) != text) {
      reject(scalar.value.span_,
             "this text is in some code page, and YAML is Unicode; save the file as UTF-8");
    }
    scalar.value.text_ = text;
    scalar.bytes += text.size();
    pay(text.size(), scalar.value.span_);
    finish(std::move(scalar));
  }
  void OnAlias(const YAML::Mark& mark, YAML::anchor_t anchor) override {
    const auto named = anchored_.find(anchor);
    // An anchor that is still open would contain itself.
    if (named == anchored_.end() || open_.size() + named->second.height > kMaxYamlDepth) {
      rejectOversized(spanAt(file_, mark));
    }
    pay(named->second.bytes, spanAt(file_, mark));
    attach(named->second);
  }
  void OnSequenceStart(const YAML::Mark& mark, const std::string& /*tag*/, YAML::anchor_t anchor,
                       YAML::EmitterStyle::value /*style*/) override {
    open_.push_back(begin(Kind::List, mark, anchor));
  }
  void OnMapStart(const YAML::Mark& mark, const std::string& /*tag*/, YAML::anchor_t anchor,
                  YAML::EmitterStyle::value /*style*/) override {
    open_.push_back(begin(Kind::Mapping, mark, anchor));
  }
  void OnSequenceEnd() override { finish(close()); }
  void OnMapEnd() override {
    Part mapping = close();
    mapping.value.children_ = paired(std::move(mapping.value.children_));
    finish(std::move(mapping));
  }

 private:
  struct Part {
    Yaml value;
    YAML::anchor_t anchor = YAML::NullAnchor;
    std::size_t bytes = sizeof(Yaml);
    std::size_t height = 0;
  };

  void pay(std::size_t bytes, Span span) {
    bytes_ += bytes;
    if (bytes_ > (kMaxYamlMiB << 20U) || open_.size() > kMaxYamlDepth) {
      rejectOversized(span);
    }
  }

  Part begin(Kind kind, const YAML::Mark& mark, YAML::anchor_t anchor) {
    Part part{.anchor = anchor};
    part.value.kind_ = kind;
    part.value.span_ = spanAt(file_, mark);
    pay(part.bytes, part.value.span_);
    return part;
  }

  Part close() {
    Part part = std::move(open_.back());
    open_.pop_back();
    return part;
  }

  void finish(Part part) {
    if (part.anchor != YAML::NullAnchor) {
      pay(part.bytes, part.value.span_);
      anchored_[part.anchor] = part;
    }
    attach(std::move(part));
  }

  void attach(Part part) {
    if (open_.empty()) {
      document_ = std::move(part.value);
      return;
    }
    Part& parent = open_.back();
    parent.bytes += part.bytes;
    parent.height = std::max(parent.height, part.height + 1);
    parent.value.children_.push_back(std::move(part.value));
  }

  static std::vector<Yaml> paired(std::vector<Yaml> keysAndValues) {
    std::vector<Yaml> entries;
    std::set<std::string_view> seen;
    for (std::size_t index = 0; index + 1 < keysAndValues.size(); index += 2) {
      const Yaml& key = keysAndValues[index];
      if (!seen.insert(key.text()).second) {
        reject(key.span(), fmt::format("the key `{}` is given twice", key.text()));
      }
      Yaml& value = entries.emplace_back(std::move(keysAndValues[index + 1]));
      value.key_ = key.text();
      value.keySpan_ = key.span();
      if (value.kind_ == Kind::Nothing) {
        value.span_ = key.span();
      }
    }
    return entries;
  }

  const SourceFile& file_;
  Yaml document_;
  std::vector<Part> open_;
  std::map<YAML::anchor_t, Part> anchored_;
  std::size_t bytes_ = 0;
};

Yaml Yaml::parse(const SourceFile& file) {
  std::istringstream text(file.text());
  try {
    YAML::Parser parser(text);
    const auto nextDocument = [&]() -> std::optional<Yaml> {
      Builder builder(file);
      return parser.HandleNextDocument(builder) ? std::optional(builder.take()) : std::nullopt;
    };
    std::optional<Yaml> document = nextDocument();
    if (!document) {
      reject(file.span(0, 0), "the file is empty");
    }
    // On a token that starts nothing, the parser gives empty documents at one place for ever.
    std::optional<Span> previous;
    while (const std::optional<Yaml> further = nextDocument()) {
      if (further->kind_ != Kind::Nothing) {
        reject(further->span_, "a second YAML document starts here; keep one");
      }
      if (previous && previous->begin == further->span_.begin) {
        reject(further->span_, "this is not valid YAML: nothing can start here");
      }
      previous = further->span_;
    }
    return std::move(*document);
  } catch (const YAML::Exception& error) {
    const Span place = spanAt(file, error.mark);
    reject(place, "this is not valid YAML: " + likelyCause(place).value_or(error.msg));
  }
}

void Yaml::read(const SourceFile& file, FunctionRef<void(const Yaml&)> use) {
  try {
    use(parse(file));
  } catch (const Rejected& rejected) {
    std::vector<Diagnostic> diagnostics = rejected.diagnostics();
    std::for_each(diagnostics.begin(), diagnostics.end(), nameLookAlike);
    throw Rejected(std::move(diagnostics));
  }
}

}  // namespace semlab
