#pragma once

#include <cstdint>
#include <functional>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace semlab {

enum class Command { Check, Run, Trace, Explore, Verify, Translate, Equiv };

std::string_view nameOf(Command command);

/// Declares an option. The command line, lessons and witnesses all give options by these names.
struct OptionSpec {
  enum class Kind {
    Flag,
    Number,   ///< A whole number from 0.
    Seconds,  ///< A number above 0.
    Text,
    List,  ///< Text that may be given several times.
  };

  std::string_view name;  ///< Without dashes. One letter makes `-I`, more make `--entry`.
  Kind kind = Kind::Flag;
  std::string_view placeholder;  ///< For `--help`: "N", "TYPE=N".
  std::string_view help;
  std::vector<Command> commands;
  std::vector<std::string_view> choices;  ///< If not empty, the only values allowed.

  bool appliesTo(Command command) const;
  /// Whether its values are files or folders, which a YAML file gives relative to itself.
  bool namesPath() const {
    return placeholder.starts_with("FILE") || placeholder == "DIR" || placeholder == "WITNESS";
  }
};

/// `--name` or `-N`.
std::string spelling(std::string_view optionName);

/// The options that every language takes. A language declares any others itself, `entry`, `arg`,
/// `variant` and `to` among them.
const std::vector<OptionSpec>& commonOptions();

/// The part of a divisible job that `--shard K/N` gives to this process.
struct Shard {
  std::uint64_t index = 0;  ///< K - 1.
  std::uint64_t count = 1;

  /// Whether the item with this number, from 0, is ours.
  bool owns(std::uint64_t item) const { return item % count == index; }
};

/// The options given to a command. They are checked against their specs before a language sees
/// them.
class Options {
 public:
  using Values = std::map<std::string, std::vector<std::string>, std::less<>>;

  Options() = default;
  /// A flag takes the value "true".
  Options(std::initializer_list<std::pair<std::string, std::string>> given);

  void add(std::string_view name, std::string value);
  void set(std::string_view name, std::vector<std::string> values);

  bool has(std::string_view name) const { return values_.contains(name); }
  bool flag(std::string_view name) const { return text(name) == "true"; }
  std::optional<std::string> text(std::string_view name) const;
  std::optional<std::uint64_t> number(std::string_view name) const;
  std::optional<double> seconds(std::string_view name) const;
  std::vector<std::string> list(std::string_view name) const;
  /// Rejects a `--shard` that is not K/N.
  Shard shard() const;
  const Values& all() const { return values_; }

  /// Rejects a value that is not of the kind that `spec` declares.
  void check(const OptionSpec& spec) const;

 private:
  Values values_;
};

}  // namespace semlab
