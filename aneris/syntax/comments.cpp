#include "aneris/syntax/comments.hpp"

#include <algorithm>
#include <string_view>

#include "common/source/diagnostic.hpp"

namespace semlab::aneris {
namespace {

/// The length of the string or quote character at the start of `text`, or else 1.
std::size_t lengthOfQuotation(std::string_view text) {
  if (text.starts_with(R"('"')") || text.starts_with(R"('\"')")) {
    return text.find('"') + 2;
  }
  if (text.starts_with("{|")) {
    return std::min(text.find("|}", 2), text.size()) + 2;
  }
  std::size_t length = 1;
  while (text.front() == '"' && length < text.size()) {
    if (text[length] == '"') {
      return length + 1;
    }
    length += text[length] == '\\' ? 2 : 1;
  }
  return length;
}

std::size_t endOfComment(const SourceFile& file, std::size_t begin, StringsInComments strings) {
  const std::string_view text = file.text();
  std::size_t depth = 0;
  for (std::size_t offset = begin; offset < text.size();) {
    const std::string_view rest = text.substr(offset);
    if (rest.starts_with("(*")) {
      ++depth;
      offset += 2;
    } else if (rest.starts_with("*)")) {
      offset += 2;
      if (--depth == 0) {
        return offset;
      }
    } else {
      offset += strings == StringsInComments::Lexed ? lengthOfQuotation(rest) : 1;
    }
  }
  reject(file.span(begin, begin + 2), strings == StringsInComments::Lexed
                                          ? "this comment, or a string in it, is never closed"
                                          : "this comment is never closed");
}

}  // namespace

std::size_t skipComments(const SourceFile& file, std::size_t offset, StringsInComments strings) {
  const std::string_view text = file.text();
  while (true) {
    offset = std::min(text.find_first_not_of(" \t\r\n\f", offset), text.size());
    if (!text.substr(offset).starts_with("(*")) {
      return offset;
    }
    offset = endOfComment(file, offset, strings);
  }
}

}  // namespace semlab::aneris
