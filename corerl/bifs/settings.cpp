// What OTP's libraries ask the system about themselves, answered as a plain `erl` would.
#include <array>

#include "corerl/bifs/families.hpp"
#include "corerl/term/text.hpp"

namespace semlab::corerl::bifs {
namespace {

/// `erl_features` reads one switch that is for OTP's own tests. No other variable is shown.
Term environmentVariable(Process& /*process*/, Terms given) {
  if (stringText(given[0]) != "OTP_TEST_FEATURES") {
    throw NotSupported{"`os:getenv/1`"};
  }
  return kFalse;
}

Term noFeatures(Process& /*process*/, Terms /*given*/) { return Term::nil(); }

Term utf8Encoding(Process& /*process*/, Terms /*given*/) { return Term::atom("utf8"); }

Term systemType(Process& process, Terms /*given*/) {
  return process.heap.tuple({Term::atom("unix"), Term::atom("linux")});
}

constexpr auto kSettingFamily = std::to_array<Bif>({
    {"io:printable_range/0", [](Process&, Terms) { return Term::atom("latin1"); }},
    {"erl_features:keywords/0", noFeatures},
    {"erl_features:enabled/0", noFeatures},
    {"epp:default_encoding/0", utf8Encoding},
    {"file:native_name_encoding/0", utf8Encoding},
    {"os:type/0", systemType},
    {"os:getenv/1", environmentVariable},
});

}  // namespace

Family settings() { return kSettingFamily; }

}  // namespace semlab::corerl::bifs
