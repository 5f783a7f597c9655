// erlc hands out no tree of a module with errors, so the names are read off its text.
#include "corerl/loading/erlang_names.hpp"

#include <algorithm>
#include <cctype>

#include "common/source/diagnostic.hpp"
#include "common/term/among.hpp"
#include "corerl/bifs/table.hpp"

namespace semlab::corerl {
namespace {

using Words = std::vector<std::string>;
using Files = std::vector<const SourceFile*>;

bool isInWord(char character) {
  const auto byte = static_cast<unsigned char>(character);
  return std::isalnum(byte) != 0 || byte == '_' || byte == '@' || byte >= 0x80;
}

std::string_view leadingWord(std::string_view text) {
  return {text.begin(), std::find_if_not(text.begin(), text.end(), isInWord)};
}

/// Empty unless `text` starts with `start`.
std::string_view wordAfter(std::string_view text, std::string_view start) {
  return text.starts_with(start) ? leadingWord(text.substr(start.size())) : "";
}

Words wordsIn(std::string_view text) {
  Words words;
  while (!text.empty()) {
    const std::string_view word = leadingWord(text);
    if (!word.empty()) {
      words.emplace_back(word);
    }
    text.remove_prefix(std::max<std::size_t>(word.size(), 1));
  }
  return words;
}

/// Calls `visit` on the text from each line that starts with one of `starts`.
template <class Visit>
void forEachForm(const Files& files, const Words& starts, Visit visit) {
  for (const SourceFile* file : files) {
    for (std::string_view rest = file->text(); !rest.empty();) {
      for (const std::string& start : starts) {
        if (rest.starts_with(start)) {
          visit(rest.substr(start.size()));
        }
      }
      rest.remove_prefix(std::min(rest.size() - 1, rest.find('\n')) + 1);
    }
  }
}

Words declaredBy(const Files& files, const Words& starts) {
  Words names;
  forEachForm(files, starts, [&](std::string_view form) { names.emplace_back(leadingWord(form)); });
  return names;
}

/// Those of the function that holds `place`, up to there.
Words variablesBefore(Span place) {
  const std::string_view before = place.file->span(0, place.begin).text();
  Words words = wordsIn(before.substr(before.rfind(".\n") + 1));
  std::erase_if(words, [](const std::string& word) {
    return std::isupper(static_cast<unsigned char>(word.front())) == 0 && word.front() != '_';
  });
  return words;
}

Words functionsIn(const Files& files) {
  Words names;
  forEachForm(files, {""}, [&](std::string_view form) {
    if (const std::string_view name = leadingWord(form);
        form.substr(name.size()).starts_with('(')) {
      names.emplace_back(name);
    }
  });
  for (const std::string& bif : bifsOf("erlang")) {
    names.push_back(bif.substr(0, bif.rfind('/')));
  }
  return names;
}

Words fieldsOf(std::string_view record, const Files& files) {
  Words fields;
  forEachForm(files, {"-record("}, [&](std::string_view form) {
    if (leadingWord(form) == record) {
      fields = wordsIn(form.substr(record.size(), form.find("}).") - record.size()));
    }
  });
  return fields;
}

Words typesIn(const Files& files) {
  Words names = declaredBy(files, {"-type ", "-opaque "});
  const Words builtIn = wordsIn(
      "any atom binary bitstring boolean byte char float function integer iodata iolist list map "
      "module neg_integer no_return non_neg_integer none nonempty_list number pid pos_integer "
      "reference string term tuple");
  names.insert(names.end(), builtIn.begin(), builtIn.end());
  return names;
}

/// Nothing if the name itself is known, and so only its arity or its place can be wrong.
std::string nearest(std::string_view name, const Words& known) {
  return isAmong(name, known) ? "" : didYouMean(name, known);
}

}  // namespace

std::string suggestionFor(std::string_view message, Span place, const Files& files) {
  if (const auto name = wordAfter(message, "undefined macro '"); !name.empty()) {
    return nearest(name, declaredBy(files, {"-define("}));
  }
  if (const auto name = wordAfter(message, "variable '"); message.ends_with("' is unbound")) {
    return didYouMean(name, variablesBefore(place));
  }
  constexpr std::string_view kInRecord = " undefined in record ";
  if (const std::size_t at = message.find(kInRecord); at != std::string_view::npos) {
    return nearest(wordAfter(message, "field "),
                   fieldsOf(wordAfter(message.substr(at), kInRecord), files));
  }
  if (!message.ends_with(" undefined")) {
    return "";
  }
  if (const auto name = wordAfter(message, "function "); !name.empty()) {
    return nearest(name, functionsIn(files));
  }
  if (const auto name = wordAfter(message, "record "); !name.empty()) {
    return nearest(name, declaredBy(files, {"-record("}));
  }
  const std::string_view type = wordAfter(message, "type ");
  return type.empty() ? "" : nearest(type, typesIn(files));
}

}  // namespace semlab::corerl
