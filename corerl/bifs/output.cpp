// OTP's `io` sends messages to a process. builtin/io.core formats with io_lib and ends here
// instead.
#include <array>

#include "corerl/bifs/families.hpp"
#include "corerl/term/text.hpp"

namespace semlab::corerl::bifs {
namespace {

/// The stream that the optional first argument names.
Stream streamIn(Terms given) {
  if (given.size() == 1 || isAtom(given[0], "standard_io") || isAtom(given[0], "user")) {
    return Stream::Output;
  }
  if (isAtom(given[0], "standard_error")) {
    return Stream::Error;
  }
  require(given[0].isAtom());
  throw NotSupported{"the device `" + termExcerpt(given[0]) + "`"};
}

Term putChars(Process& process, Terms given) {
  const Stream stream = streamIn(given);
  process.write(stream, textOfChardata(process.heap, given.back()));
  return kOk;
}

/// The emulator of OTP 25 ends the line as for a raw terminal, wherever the output goes.
Term display(Process& process, Terms given) {
  process.write(Stream::Output, displayedText(given[0]) + "\r\n");
  return kTrue;
}

/// Output is always UTF-8, and nothing is ever read, so these options change nothing.
Term setOptions(Process& /*process*/, Terms given) {
  streamIn(given);
  for (const Term option : elementsOf(given.back())) {
    const std::string text = termExcerpt(option);
    if (text != "unicode" && text != "{encoding,unicode}" && text != "{encoding,utf8}" &&
        text != "binary" && text != "list") {
      throw NotSupported{"the option `" + text + "` of `io:setopts`"};
    }
  }
  return kOk;
}

constexpr auto kOutputFamily = std::to_array<Bif>({
    {"io:put_chars/1", putChars},
    {"io:put_chars/2", putChars},
    {"erlang:display/1", display},
    {"io:setopts/1", setOptions},
    {"io:setopts/2", setOptions},
});

}  // namespace

Family output() { return kOutputFamily; }

}  // namespace semlab::corerl::bifs
