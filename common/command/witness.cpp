#include "common/command/witness.hpp"

#include <fmt/core.h>

#include <nlohmann/json.hpp>

#include "common/source/diagnostic.hpp"
#include "common/source/utf8.hpp"

namespace semlab {
namespace {

using Json = nlohmann::ordered_json;

constexpr std::string_view kWitnessFormat = "semlab-witness";

Witness witnessFrom(const Json& json, const std::string& name) {
  if (json.at("format") != kWitnessFormat) {
    reject({}, fmt::format("{} is not a witness", name));
  }
  if (const Json& version = json.at("version"); version != Witness::kVersion) {
    reject({}, fmt::format("{} has witness format {}, and this release of semlab reads format {}",
                           name, version.dump(), Witness::kVersion));
  }
  Witness witness{json.at("language"), json.at("program"), json.at("digest")};
  for (const auto& [option, values] : json.at("options").get_ref<const Json::object_t&>()) {
    witness.options.set(option, values.get<std::vector<std::string>>());
  }
  for (const Json& choice : json.at("choices").get_ref<const Json::array_t&>()) {
    witness.decisions.push_back(choice.is_number_unsigned() ? Decision(choice.get<std::uint64_t>())
                                                            : Decision(choice.get<std::string>()));
  }
  return witness;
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
    return witnessFrom(Json::parse(file.text()), input.name);
  } catch (const Json::parse_error& error) {
    reject(file.span(error.byte - 1, error.byte), "a witness is JSON, and this is not");
  } catch (const Json::exception& error) {
    const std::string_view what = error.what();
    reject({},
           fmt::format("{} is not a witness: {}", input.name, what.substr(what.find("] ") + 2)));
  }
}

}  // namespace semlab
