#include "common/command/witness.hpp"

#include <fmt/core.h>

#include <nlohmann/json.hpp>

#include "common/source/diagnostic.hpp"
#include "common/source/look_alikes.hpp"
#include "common/source/utf8.hpp"

namespace semlab {
namespace {

// Keys keep their order when written; reading them in order would take quadratic time.
using Json = nlohmann::ordered_json;
using ReadJson = nlohmann::json;

constexpr std::string_view kWitnessFormat = "semlab-witness";
constexpr int kMaxWitnessDepth = 100;

Witness witnessFrom(const ReadJson& json, const std::string& name) {
  if (json.at("format") != kWitnessFormat) {
    reject({}, fmt::format("{} is not a witness", name));
  }
  if (const ReadJson& version = json.at("version"); version != Witness::kVersion) {
    reject({}, fmt::format("{} has witness format {}, and this release of semlab reads format {}",
                           name, version.dump(), Witness::kVersion));
  }
  Witness witness{json.at("language"), json.at("program"), json.at("digest")};
  for (const auto& [option, values] : json.at("options").get_ref<const ReadJson::object_t&>()) {
    witness.options.set(option, values.get<std::vector<std::string>>());
  }
  for (const ReadJson& choice : json.at("choices").get_ref<const ReadJson::array_t&>()) {
    witness.decisions.push_back(choice.is_number_unsigned() ? Decision(choice.get<std::uint64_t>())
                                                            : Decision(choice.get<std::string>()));
  }
  return witness;
}

ReadJson parseShallow(const SourceFile& file) {
  return ReadJson::parse(file.text(), [&](int depth, auto /*event*/, const auto& /*value*/) {
    if (depth > kMaxWitnessDepth) {
      reject({}, fmt::format("{} is not a witness: it is nested too deeply", file.name()));
    }
    return true;
  });
}

}  // namespace

std::string printWitness(const Witness& witness) {
  Json options = Json::object();
  for (const auto& [name, values] : witness.options.all()) {
    for (const std::string& value : values) {
      options[name].push_back(validUtf8(value));
    }
  }
  Json choices = Json::array();
  for (const Decision& decision : witness.decisions) {
    const auto* text = std::get_if<std::string>(&decision);
    choices.push_back(text != nullptr ? Json(validUtf8(*text))
                                      : Json(std::get<std::uint64_t>(decision)));
  }
  const Json json{{"format", kWitnessFormat},
                  {"version", Witness::kVersion},
                  {"language", witness.language},
                  {"program", validUtf8(witness.program)},
                  {"digest", witness.digest},
                  {"options", options},
                  {"choices", choices}};
  return json.dump() + '\n';
}

Witness parseWitness(const Input& input) {
  const SourceFile file(input.name, decodeText(input));
  try {
    return witnessFrom(parseShallow(file), input.name);
  } catch (const ReadJson::parse_error& error) {
    const Span place = file.span(error.byte - 1, error.byte + 2);
    const std::optional<std::string> lookAlike = firstLookAlike(place.text());
    reject(file.span(place.begin, place.begin),
           lookAlike ? "unexpected " + *lookAlike : "a witness is JSON, and this is not");
  } catch (const ReadJson::exception& error) {
    const std::string_view what = error.what();
    reject({},
           fmt::format("{} is not a witness: {}", input.name, what.substr(what.find("] ") + 2)));
  }
}

}  // namespace semlab
