#pragma once

#include <cstddef>
#include <cstdint>
#include <deque>
#include <mutex>
#include <string>
#include <string_view>
#include <vector>

namespace semlab {

/// A program as the user gave it, before decoding.
struct Input {
  std::string name;  ///< What messages call it.
  std::string path;  ///< Empty for `-e` and standard input.
  std::string bytes;

  /// Where files "beside" this one are looked for.
  std::string folder() const;
};

/// Reads a file, or standard input for "-". Rejects what cannot be read, saying why.
Input readInput(const std::string& path);
/// The text of `input` as a SourceFile holds it. Rejects a binary file.
std::string decodeText(const Input& input);

class SourceFile;

/// A range of bytes in a source file. The default span is nowhere.
struct Span {
  const SourceFile* file = nullptr;
  std::uint32_t begin = 0;
  std::uint32_t end = 0;

  explicit operator bool() const { return file != nullptr; }
  /// From the start of this span to the end of `last`.
  Span to(Span last) const { return {file, begin, last.end}; }
  std::string_view text() const;
  /// From 1; 0 for a span that is nowhere.
  int line() const;
  /// From 1, in characters; 0 for a span that is nowhere.
  int column() const;
};

/// Decoded text: no byte-order mark, lines end in LF. A byte that is not UTF-8 counts as Latin-1.
class SourceFile {
 public:
  SourceFile(std::string name, std::string text);

  const std::string& name() const { return name_; }
  const std::string& text() const { return text_; }
  Span span(std::size_t begin, std::size_t end) const;
  int lineAt(std::size_t offset) const;
  /// A whole line without its newline; the last line if there are fewer.
  Span lineSpan(int line) const;

 private:
  std::string name_;
  std::string text_;
  std::vector<std::uint32_t> lineStarts_;
};

/// Owns every file that a command reads, so that spans stay valid. Safe to share between threads.
class Sources {
 public:
  /// Decodes `input`; rejects a binary file.
  const SourceFile& add(const Input& input);
  const SourceFile& load(const std::string& path) { return add(readInput(path)); }
  /// Takes text that semlab itself holds or made, as it is.
  const SourceFile& addText(std::string name, std::string text);
  /// Identifies the texts that `add` and `load` have read so far.
  std::string digest() const;
  /// Of the files that they have read.
  std::vector<std::string> paths() const;

 private:
  mutable std::mutex mutex_;
  std::deque<SourceFile> files_;
  std::vector<std::string> paths_;
  std::uint64_t digest_ = 0;
};

}  // namespace semlab
