#include "corerl/equiv/pairing.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <numeric>
#include <set>

#include "corerl/run/run.hpp"

namespace semlab::corerl::equiv {
namespace {

using Renamings = std::map<const Definition*, const Definition*>;

bool isOwnExport(const Definition& definition) {
  return definition.isExported && definition.name.name.text() != "module_info";
}

/// As `findEntry`, but it says which version lacks the function, and does not guess an arity.
const Definition& functionIn(const Version& version, std::string_view text) {
  const Module& module = version.program();
  try {
    const Definition& found = findEntry(module, text, 0);
    const auto isNamesake = [&](const Definition& other) {
      return other.name.name == found.name.name;
    };
    if (text == found.name.name.text() &&
        std::count_if(module.definitions.begin(), module.definitions.end(), isNamesake) > 1) {
      reject({}, fmt::format("there are several functions {0}; add the arity, as in {1}", text,
                             found.name.erlangText()));
    }
    return found;
  } catch (const Rejected& why) {
    reject({}, fmt::format("in {}, {}", version.file, why.diagnostics().front().message));
  }
}

Renamings readRenamings(const Version& before, const Version& after, const Options& options) {
  Renamings renamings;
  for (const std::string& text : options.list("rename")) {
    const std::size_t sign = text.find('=');
    if (sign == std::string::npos) {
      reject({}, fmt::format("--rename takes OLD=NEW, as in area/1=surface/1, and not `{}`", text));
    }
    const Definition& from = functionIn(before, text.substr(0, sign));
    const Definition& to = functionIn(after, text.substr(sign + 1));
    if (from.name.arity != to.name.arity) {
      reject({}, fmt::format("{} and {} take different numbers of arguments",
                             from.name.erlangText(), to.name.erlangText()));
    }
    renamings[&from] = &to;
  }
  return renamings;
}

Pairing pairFunctions(Version& before, const Definition& from, Version& after,
                      const Definition& to) {
  std::vector<std::size_t> parameters(from.name.arity);
  std::iota(parameters.begin(), parameters.end(), 0);
  return {from.name.erlangText(),
          parameters.size(),
          {Side{&before, &from, parameters}, Side{&after, &to, parameters}}};
}

/// The inputs are the free variables of both, in the order of their names.
Pairing pairExpressions(Version& before, Version& after) {
  Pairing pairing{.sides = {Side{&before, &before.program().definitions.front()},
                            Side{&after, &after.program().definitions.front()}}};
  std::set<Symbol> names;
  for (const Side& side : pairing.sides) {
    for (const Binder* variable : side.definition->fun->as<Fun>()->parameters) {
      names.insert(variable->name);
    }
  }
  for (Side& side : pairing.sides) {
    for (const Binder* variable : side.definition->fun->as<Fun>()->parameters) {
      side.parameters.push_back(std::distance(names.begin(), names.find(variable->name)));
    }
  }
  pairing.variables.assign(names.begin(), names.end());
  pairing.arity = names.size();
  pairing.name = fmt::format("main/{}", pairing.arity);
  return pairing;
}

Lineup pairExports(Version& before, Version& after, const Renamings& renamings) {
  Lineup lineup;
  std::set<const Definition*> paired;
  for (const Definition& from : before.program().definitions) {
    const Definition* to =
        renamings.contains(&from) ? renamings.at(&from) : after.program().find(from.name);
    if (isOwnExport(from) && to != nullptr && to->isExported) {
      lineup.pairings.push_back(pairFunctions(before, from, after, *to));
      paired.insert(to);
    } else if (isOwnExport(from)) {
      lineup.removed.push_back(from.name.erlangText());
    }
  }
  for (const Definition& to : after.program().definitions) {
    if (isOwnExport(to) && !paired.contains(&to)) {
      lineup.added.push_back(to.name.erlangText());
    }
  }
  return lineup;
}

bool isInModule(const ListedTrial& listed, const Pairing& any) {
  const std::vector<Definition>& all = any.sides[kOld].version->program().definitions;
  return std::any_of(all.begin(), all.end(), [&](const Definition& it) {
    return it.name.arity == listed.trial.arguments.size() &&
           (listed.entry == it.name.erlangText() || listed.entry == it.name.name.text());
  });
}

[[noreturn]] void rejectUnused(const ListedTrial& listed, const Lineup& lineup) {
  const std::size_t arity = listed.trial.arguments.size();
  if (listed.entry.empty()) {
    reject(listed.place, "no function that is compared takes " + counted(arity, "argument"));
  }
  std::vector<std::string> known;
  for (const Pairing& pairing : lineup.pairings) {
    const std::string bare = pairing.name.substr(0, pairing.name.rfind('/'));
    if (listed.entry == pairing.name || listed.entry == bare) {
      reject(listed.place, fmt::format("{} takes {}, and this input has {}", pairing.name,
                                       counted(pairing.arity, "argument"), arity));
    }
    known.insert(known.end(), {pairing.name, bare});
  }
  reject(listed.entryPlace, fmt::format("no function {} is compared{}", listed.entry,
                                        didYouMean(listed.entry, known)));
}

}  // namespace

Lineup lineUp(Version& before, Version& after, const Options& options) {
  if (before.program().isBareExpression != after.program().isBareExpression) {
    reject({}, "a module cannot be compared with a bare expression");
  }
  if (before.program().isBareExpression) {
    if (options.has("entry") || options.has("rename")) {
      reject({}, "a bare expression has no functions for --entry or --rename to name");
    }
    return {{pairExpressions(before, after)}};
  }
  const Renamings renamings = readRenamings(before, after, options);
  if (const std::optional<std::string> entry = options.text("entry")) {
    const Definition& from = functionIn(before, *entry);
    return {{pairFunctions(before, from, after,
                           renamings.contains(&from) ? *renamings.at(&from)
                                                     : functionIn(after, from.name.erlangText()))}};
  }
  Lineup lineup = pairExports(before, after, renamings);
  if (lineup.pairings.empty() && lineup.removed.empty()) {
    reject({}, fmt::format("{} exports no function; --entry may name a local one", before.file));
  }
  return lineup;
}

std::vector<std::size_t> pairingsFor(const ListedTrial& listed, const Lineup& lineup, bool isPart) {
  const std::size_t arity = listed.trial.arguments.size();
  const std::string withArity = fmt::format("{}/{}", listed.entry, arity);
  std::vector<std::size_t> indices;
  for (std::size_t i = 0; i < lineup.pairings.size(); ++i) {
    const Pairing& pairing = lineup.pairings[i];
    if (arity == pairing.arity &&
        (listed.entry.empty() || listed.entry == pairing.name || withArity == pairing.name)) {
      indices.push_back(i);
    }
  }
  if (indices.empty() && !(isPart && isInModule(listed, lineup.pairings.front()))) {
    rejectUnused(listed, lineup);
  }
  return indices;
}

}  // namespace semlab::corerl::equiv
