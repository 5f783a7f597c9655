#include "tests/fuzz/mutate.hpp"

#include <algorithm>
#include <array>
#include <cctype>
#include <vector>

namespace semlab::fuzz {
namespace {

using Pieces = std::vector<std::string_view>;

constexpr std::array<std::string_view, 9> kAwkwardNumbers{"0",
                                                          "-1",
                                                          "64",
                                                          "65536",
                                                          "2147483648",
                                                          "4294967296",
                                                          "9223372036854775807",
                                                          "9223372036854775808",
                                                          "1000000000000000000000000"};

/// The longest runs of characters of a kind.
Pieces runsOf(std::string_view text, bool (*isOfKind)(unsigned char)) {
  Pieces runs;
  for (auto begin = std::find_if(text.begin(), text.end(), isOfKind); begin != text.end();) {
    const auto end = std::find_if_not(begin, text.end(), isOfKind);
    runs.emplace_back(begin, end);
    begin = std::find_if(end, text.end(), isOfKind);
  }
  return runs;
}

Pieces wordsOf(std::string_view text) {
  return runsOf(text, [](unsigned char each) { return std::isalnum(each) != 0 || each == '_'; });
}

Pieces numbersOf(std::string_view text) {
  return runsOf(text, [](unsigned char each) { return std::isdigit(each) != 0; });
}

Pieces operatorsOf(std::string_view text) {
  return runsOf(text, [](unsigned char each) {
    return std::string_view("+-*/<>=!&|~").find(static_cast<char>(each)) != std::string_view::npos;
  });
}

Pieces linesOf(std::string_view text) {
  return runsOf(text, [](unsigned char each) { return each != '\n'; });
}

/// Words, and whatever stands in matching brackets.
Pieces phrasesOf(std::string_view text) {
  Pieces phrases = wordsOf(text);
  std::vector<std::size_t> open;
  for (std::size_t index = 0; index < text.size(); ++index) {
    if (std::string_view("([{").find(text[index]) != std::string_view::npos) {
      open.push_back(index);
    } else if (std::string_view(")]}").find(text[index]) != std::string_view::npos &&
               !open.empty()) {
      phrases.push_back(text.substr(open.back(), index + 1 - open.back()));
      open.pop_back();
    }
  }
  return phrases;
}

}  // namespace

std::string mutate(std::string_view text, Random& random) {
  constexpr std::array kKinds{wordsOf, numbersOf, operatorsOf, linesOf, phrasesOf};
  const auto kind = kKinds.at(random.below(kKinds.size()));
  const Pieces pieces = kind(text);
  std::string mutant(text);
  if (pieces.empty()) {
    return mutant;
  }
  const std::string_view victim = pieces[random.below(pieces.size())];
  std::string_view stranger = pieces[random.below(pieces.size())];
  if (kind == numbersOf) {
    stranger = kAwkwardNumbers.at(random.below(kAwkwardNumbers.size()));
  } else if (random.below(8) == 0) {
    stranger = "";
  }
  return mutant.replace(static_cast<std::size_t>(victim.data() - text.data()), victim.size(),
                        stranger);
}

}  // namespace semlab::fuzz
