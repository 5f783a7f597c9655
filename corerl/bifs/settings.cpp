// What OTP's libraries ask the system about themselves, answered as a plain `erl` would.
#include <array>

#include "corerl/bifs/families.hpp"
#include "corerl/semantics/code_server.hpp"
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

Term systemInfo(Process& process, Terms given) {
  if (isAtom(given[0], "wordsize")) {
    return Term::small(8);
  }
  if (isAtom(given[0], "machine")) {
    return makeString(process.heap, "BEAM");
  }
  if (isAtom(given[0], "otp_release")) {
    const std::string& release = process.code.loader.otp("`erlang:system_info/1`").release;
    return makeString(process.heap, release.substr(0, release.find('.')));
  }
  throw NotSupported{"`erlang:system_info(" + termExcerpt(given[0]) + ")`"};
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
    {"erlang:system_info/1", systemInfo},
    {"os:type/0", systemType},
    {"os:getenv/1", environmentVariable},
});

}  // namespace

Family settings() { return kSettingFamily; }

}  // namespace semlab::corerl::bifs
