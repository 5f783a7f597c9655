#pragma once

#include <map>
#include <optional>
#include <string>
#include <string_view>

#include "corerl/equiv/inputs/domain.hpp"

namespace semlab::corerl::equiv {

/// The types that Erlang and OTP define, made in the table of a Domain.
class PredefinedTypes {
 public:
  explicit PredefinedTypes(Domain& domain) : table_(domain.table), secrets_(domain.secrets) {}

  /// One without parameters: `integer`, `iodata`.
  const Type* named(std::string_view name);
  /// `list`, `nonempty_improper_list` and their like.
  const Type* list(std::string_view name, const Type* element, const Type* end);
  /// `range` or `binary`, each of which takes two integers.
  const Type* bounded(std::string_view name, const std::optional<Integer>& first,
                      const std::optional<Integer>& second);
  /// Another module's opaque type. Of some of OTP's containers it has the forms that keep the
  /// invariant whatever is in them.
  const Type* opaque(const std::string& name, const Types& items);
  /// A type of which no term can be made, and which the report names.
  const Type* secret(std::string name);
  const Type* malformed() { return secret("a malformed type"); }

 private:
  const Type* make(std::string_view name);
  const Type* number(std::string_view name);
  const Type* sequence(std::string_view name);
  const Type* bits(std::size_t size, std::size_t unit);

  TypeTable& table_;
  std::set<std::string>& secrets_;
  std::map<Symbol, const Type*> made_;
};

}  // namespace semlab::corerl::equiv
