#include "ivy/link/view.hpp"

#include <algorithm>

#include "common/term/among.hpp"

namespace semlab::ivy {
namespace {

/// Whether `name` or an object around it is among `roots`, with no barrier on the way up.
bool liesUnder(std::string name, const std::set<std::string>& roots,
               FunctionRef<bool(const std::string&)> isBarrier) {
  for (; !roots.contains(name); name = parentName(name)) {
    if (name == "this" || isBarrier(name)) {
      return false;
    }
  }
  return true;
}

/// The names of the native code, and of all else that has no meaning here.
std::vector<std::string> foreignPartsOf(const Model& model) {
  std::vector<std::string> names;
  names.reserve(model.gaps.size());
  for (const NamedGap& gap : model.gaps) {
    names.push_back(gap.name);
  }
  model.forEachRoutine([&](const Routine& routine) {
    if (anySubterm(routine.body, [](const Term& term) { return term.kind == Kind::Unsupported; })) {
      names.push_back(routine.name);
    }
  });
  return names;
}

}  // namespace

View::View(const Model& model, Isolate isolate)
    : model_(&model),
      isolate_(std::move(isolate)),
      verified_(isolate_.verified.begin(), isolate_.verified.end()),
      present_(isolate_.present.begin(), isolate_.present.end()) {
  present_.insert(verified_.begin(), verified_.end());
  revealOwnHiddenParts();
}

void View::revealOwnHiddenParts() {
  NameSet parts;
  for (const std::string& object : verified_) {
    const auto [first, last] = entriesInside(object, model_->hidden);
    parts.insert(first, last);
  }
  for (const std::string& hidden : parts) {
    const std::string owner = parentName(hidden);
    // An object called `impl` opens only to an isolate that verifies its very parent.
    const bool isImpl = hidden == childName(owner, "impl");
    const auto isOthers = [&](const std::string& name) {
      return isImpl || model_->isolated.contains(name);
    };
    if (liesUnder(owner, verified_, isOthers)) {
      present_.insert(hidden);
      if (isImpl || !model_->isolated.contains(hidden)) {
        verified_.insert(hidden);
      }
    }
  }
}

View View::whole(const Model& model) {
  View view(model);
  const std::vector<std::string> foreign = foreignPartsOf(model);
  for (const Isolate& isolate : model.isolates) {
    if (isolate.trusted) {
      const View trusted(model, isolate);
      view.trusted_.insert(trusted.verified_.begin(), trusted.verified_.end());
      if (std::any_of(foreign.begin(), foreign.end(),
                      [&](const std::string& name) { return trusted.verifies(name); })) {
        view.opaque_.insert(trusted.verified_.begin(), trusted.verified_.end());
      }
    }
  }
  return view;
}

std::vector<View> View::isolates(const Model& model) {
  if (model.isolates.empty() && (model.dialect.minor < 7 || model.dialect.fragment)) {
    return {whole(model)};
  }
  std::vector<View> views;
  bool coversTheRest = model.dialect.minor < 7;
  for (const Isolate& isolate : model.isolates) {
    views.emplace_back(model, isolate);
    coversTheRest = coversTheRest || isolate.name == "this";
  }
  if (!coversTheRest) {
    views.emplace_back(model, Isolate{"this", {}, {"this"}, model.globals});
  }
  return views;
}

bool View::sees(const std::string& name) const {
  return liesUnder(name, present_, [&](const std::string& each) {
    return model_->hidden.contains(each) && (!whole_ || isVerifiedWith(opaque_, each));
  });
}

bool View::verifies(const std::string& name) const {
  return whole_ ? !isVerifiedWith(trusted_, name) : isVerifiedWith(verified_, name);
}

bool View::isVerifiedWith(const NameSet& objects, const std::string& name) const {
  return !objects.empty() && liesUnder(name, objects, [&](const std::string& each) {
    return model_->hidden.contains(each) ||
           (model_->dialect.minor >= 7 && model_->isolated.contains(each));
  });
}

bool View::provesProperty(const std::string& name) const {
  if (whole_ || model_->dialect.minor >= 7) {
    return verifies(name);
  }
  // In 1.6, the properties in an object called `spec` fall to the isolate that verifies its parent.
  return liesUnder(name, verified_, [&](const std::string& each) {
    return each == childName(parentName(each), "spec") && !verified_.contains(parentName(each));
  });
}

bool View::asksFor(const std::string& name) const { return isAmong(name, isolate_.present); }

}  // namespace semlab::ivy
