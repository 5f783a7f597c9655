#include "ivy/elaborate/libraries.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <filesystem>

#include "common/source/embedded.hpp"
#include "common/term/among.hpp"
#include "generated/ivy/builtin_files.h"
#include "ivy/syntax/parser.hpp"

namespace semlab::ivy {
namespace {

constexpr const char* kBuiltIn = "<built-in>/";

/// The libraries that come with Ivy.
constexpr auto kIvyLibraries = std::to_array<std::string_view>(
    {"arith",   "collections", "collections_impl", "deduction", "deserializer", "hash",
     "io",      "ip",          "ip_packet",        "ip_raw",    "ip_wrapper",   "mc_schemata",
     "network", "numbers",     "packet_wrapper",   "pcap",      "serdes",       "string",
     "sys",     "tcp",         "tcp_host",         "tcp_impl",  "tcp_serdes",   "timeout",
     "tls",     "tls_gnutls",  "tls_impl",         "tls_msg",   "tls_picotls",  "udp",
     "udp_impl"});

/// The names that `include` would find, in order.
std::vector<std::string> librariesIn(const std::vector<std::string>& folders) {
  std::vector<std::string> names{"order"};
  for (const std::string& folder : folders) {
    std::error_code unreadable;
    for (const auto& entry :
         std::filesystem::directory_iterator(folder.empty() ? "." : folder, unreadable)) {
      if (entry.path().extension() == ".ivy") {
        names.push_back(entry.path().stem());
      }
    }
  }
  std::sort(names.begin(), names.end());
  return names;
}

}  // namespace

Libraries::Libraries(const Input& input, Context& context, Workshop& workshop)
    : sources_(context.sources()),
      shop_(workshop),
      mainPath_(input.path),
      folders_(context.options.list("path")) {
  folders_.insert(folders_.begin(), input.folder());
  const SourceFile& source = sources_.add(input);
  shop_.model.dialect = Dialect::of(source);
  files_.push_back(parse(source, shop_.model.dialect));
}

std::vector<const tree::File*> Libraries::read(const tree::Name& name) {
  if (!included_.insert(name.text).second) {
    return {};
  }
  const std::string file = name.text + ".ivy";
  bool namesMain = false;
  for (const std::string& folder : folders_) {
    const std::string path =
        folder.empty() || folder == "." ? file : fmt::format("{}/{}", folder, file);
    std::error_code absent;
    if (std::filesystem::equivalent(path, mainPath_, absent)) {
      namesMain = true;
    } else if (std::filesystem::is_regular_file(path, absent)) {
      // Ivy reads the user's files in the version of the file that includes them.
      return {&files_.emplace_back(parse(sources_.load(path), shop_.model.dialect))};
    }
  }
  std::vector<const tree::File*> parts = readBuiltIn(file);
  if (parts.empty() && !namesMain) {
    noteMissing(name);
  }
  return parts;
}

// What one version of Ivy adds to a library or changes in it is in a folder of that version's name.
std::vector<const tree::File*> Libraries::readBuiltIn(const std::string& file) {
  std::vector<const tree::File*> parts;
  for (const std::string& path : {file, fmt::format("1.{}/{}", shop_.model.dialect.minor, file)}) {
    if (const std::optional<std::string_view> text = findEmbedded(builtinFiles(), path)) {
      const SourceFile& source = sources_.addText(kBuiltIn + path, std::string(*text));
      parts.push_back(&files_.emplace_back(parse(source, Dialect::of(source))));
    }
  }
  return parts;
}

void Libraries::noteMissing(const tree::Name& name) {
  if (!isAmong(name.text, kIvyLibraries)) {
    reject(name.span, fmt::format("there is no `{}.ivy` beside this file or under a `--path`{}",
                                  name.text, didYouMean(name.text, librariesIn(folders_))));
  }
  shop_.names.missingLibrary = {name.span, fmt::format("Ivy's library `{}`", name.text)};
  shop_.model.unsupported.push_back(*shop_.names.missingLibrary);
}

bool isBuiltIn(Span span) { return span.file->name().starts_with(kBuiltIn); }

}  // namespace semlab::ivy
