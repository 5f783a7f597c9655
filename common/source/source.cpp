#include "common/source/source.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstdio>
#include <cstring>
#include <filesystem>
#include <memory>

#include "common/source/diagnostic.hpp"
#include "common/source/utf8.hpp"
#include "common/term/hash.hpp"

namespace semlab {
namespace {

constexpr std::size_t kMaxFileMiB = 32;

std::string readAll(std::FILE* stream, const std::string& name) {
  std::string bytes;
  std::array<char, 65536> buffer{};
  while (const std::size_t count = std::fread(buffer.data(), 1, buffer.size(), stream)) {
    bytes.append(buffer.data(), count);
    if (bytes.size() > (kMaxFileMiB << 20U)) {
      reject({}, fmt::format("{} is larger than {} MiB, the limit for a file", name, kMaxFileMiB));
    }
  }
  if (std::ferror(stream) != 0) {
    reject({}, fmt::format("cannot read {}: {}", name, lowerCase(std::strerror(errno))));
  }
  return bytes;
}

std::string fromUtf16(const Input& input, bool bigEndian) {
  const std::string& bytes = input.bytes;
  const auto unitAt = [&](std::size_t offset) -> char32_t {
    if (offset + 2 > bytes.size()) {
      reject({},
             fmt::format("{} is UTF-16 text that ends in the middle of a character", input.name));
    }
    const auto first = static_cast<unsigned char>(bytes[offset]);
    const auto second = static_cast<unsigned char>(bytes[offset + 1]);
    return bigEndian ? (first * 256U) + second : (second * 256U) + first;
  };
  std::string text;
  for (std::size_t offset = 2; offset < bytes.size(); offset += 2) {
    char32_t code = unitAt(offset);
    if (code >= 0xD800 && code < 0xDC00) {
      offset += 2;
      code = 0x10000 + ((code & 0x3FFU) << 10U) + (unitAt(offset) & 0x3FFU);
    }
    appendUtf8(text, code);
  }
  return text;
}

std::string withoutByteOrderMark(const Input& input) {
  if (input.bytes.starts_with("\xFF\xFE") || input.bytes.starts_with("\xFE\xFF")) {
    return fromUtf16(input, input.bytes.front() == '\xFE');
  }
  return input.bytes.substr(input.bytes.starts_with("\xEF\xBB\xBF") ? 3 : 0);
}

/// A lone CR is a line end only in a file without LF; elsewhere it may be part of a string.
std::string withUnixLineEnds(std::string text) {
  if (text.find('\n') == std::string::npos) {
    std::replace(text.begin(), text.end(), '\r', '\n');
    return text;
  }
  std::size_t kept = 0;
  for (std::size_t offset = 0; offset < text.size(); ++offset) {
    if (text[offset] != '\r' || text[offset + 1] != '\n') {
      text[kept++] = text[offset];
    }
  }
  text.resize(kept);
  return text;
}

}  // namespace

std::string decodeText(const Input& input) {
  std::string text = withUnixLineEnds(withoutByteOrderMark(input));
  if (text.find('\0') != std::string::npos) {
    reject({}, fmt::format("{} is not text: it is binary, or UTF-16 without a byte-order mark",
                           input.name));
  }
  return text;
}

std::string Input::folder() const {
  const std::string parent = std::filesystem::path(path).parent_path().string();
  return parent.empty() ? "." : parent;
}

Input readInput(const std::string& path) {
  if (path == "-") {
    return {"<stdin>", "", readAll(stdin, "standard input")};
  }
  std::error_code ignored;
  if (std::filesystem::is_directory(path, ignored)) {
    reject({}, fmt::format("{} is a folder; name a file in it", path));
  }
  const std::unique_ptr<std::FILE, int (*)(std::FILE*)> file(std::fopen(path.c_str(), "rbe"),
                                                             std::fclose);
  if (!file) {
    reject({}, fmt::format("cannot read {}: {}", path, lowerCase(std::strerror(errno))));
  }
  return {path, path, readAll(file.get(), path)};
}

std::string_view Span::text() const {
  return file != nullptr ? std::string_view(file->text()).substr(begin, end - begin) : "";
}

int Span::line() const { return file != nullptr ? file->lineAt(begin) : 0; }

int Span::column() const {
  if (file == nullptr) {
    return 0;
  }
  const Span before = file->span(file->lineSpan(line()).begin, begin);
  return static_cast<int>(countCharacters(before.text())) + 1;
}

SourceFile::SourceFile(std::string name, std::string text)
    : name_(std::move(name)), text_(std::move(text)), lineStarts_{0} {
  // The newline that ends a file opens no further line.
  for (std::size_t end = text_.find('\n'); end != std::string::npos && end + 1 < text_.size();
       end = text_.find('\n', end + 1)) {
    lineStarts_.push_back(static_cast<std::uint32_t>(end + 1));
  }
}

Span SourceFile::span(std::size_t begin, std::size_t end) const {
  const std::size_t first = std::min(begin, text_.size());
  return {this, static_cast<std::uint32_t>(first),
          static_cast<std::uint32_t>(std::clamp(end, first, text_.size()))};
}

int SourceFile::lineAt(std::size_t offset) const {
  return static_cast<int>(std::upper_bound(lineStarts_.begin(), lineStarts_.end(), offset) -
                          lineStarts_.begin());
}

Span SourceFile::lineSpan(int line) const {
  const int last = static_cast<int>(lineStarts_.size());
  const std::size_t begin = lineStarts_[std::clamp(line, 1, last) - 1];
  return span(begin, text_.find('\n', begin));
}

const SourceFile& Sources::add(const Input& input) {
  std::string text = decodeText(input);
  const std::lock_guard lock(mutex_);
  digest_ = hashCombine(digest_, hashBytes(text));
  if (!input.path.empty()) {
    paths_.push_back(input.path);
  }
  return files_.emplace_back(input.name, std::move(text));
}

const SourceFile& Sources::addText(std::string name, std::string text) {
  const std::lock_guard lock(mutex_);
  return files_.emplace_back(std::move(name), std::move(text));
}

std::string Sources::digest() const {
  const std::lock_guard lock(mutex_);
  return fmt::format("{:016x}", digest_);
}

std::vector<std::string> Sources::paths() const {
  const std::lock_guard lock(mutex_);
  return paths_;
}

}  // namespace semlab
