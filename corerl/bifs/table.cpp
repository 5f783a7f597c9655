#include "corerl/bifs/table.hpp"

#include <fmt/core.h>

#include <unordered_map>

#include "corerl/bifs/families.hpp"

namespace semlab::corerl {
namespace {

const Bif* findBySignature(std::string_view signature) {
  static const auto kIndex = [] {
    std::unordered_map<std::string_view, const Bif*> index;
    for (const Bif* bif : allBifs()) {
      index.emplace(bif->signature, bif);
    }
    return index;
  }();
  const auto found = kIndex.find(signature);
  return found != kIndex.end() ? found->second : nullptr;
}

}  // namespace

const std::vector<const Bif*>& allBifs() {
  static const auto kAllBifs = [] {
    using namespace bifs;
    std::vector<const Bif*> all;
    for (const Family family :
         {operators(), tuplesAndLists(), maps(), conversions(), binaries(), binarySearch(), math(),
          unicode(), output(), control(), modules(), hashes(), checksums(), externalFormat(),
          bifs::time(), settings()}) {
      for (const Bif& bif : family) {
        all.push_back(&bif);
      }
    }
    return all;
  }();
  return kAllBifs;
}

const Bif* findBif(std::string_view module, std::string_view name, std::size_t arity) {
  return findBySignature(fmt::format("{}:{}/{}", module, name, arity));
}

std::vector<std::string> bifsOf(std::string_view module) {
  const std::string prefix = fmt::format("{}:", module);
  std::vector<std::string> names;
  for (const Bif* bif : allBifs()) {
    if (bif->signature.starts_with(prefix)) {
      names.emplace_back(bif->signature.substr(prefix.size()));
    }
  }
  return names;
}

std::vector<std::string> primopNames() {
  std::vector<std::string> names;
  for (const Bif& primop : bifs::primops()) {
    names.emplace_back(primop.signature);
  }
  return names;
}

const Bif* findPrimop(std::string_view name, std::size_t arity) {
  const std::string signature = fmt::format("{}/{}", name, arity);
  for (const Bif& primop : bifs::primops()) {
    if (primop.signature == signature) {
      return &primop;
    }
  }
  return nullptr;
}

}  // namespace semlab::corerl
