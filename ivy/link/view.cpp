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

bool anyVerifies(const std::vector<View>& views, const std::string& name) {
  return std::any_of(views.begin(), views.end(),
                     [&](const View& view) { return view.verifies(name); });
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
  for (const std::string& hidden : model_->hidden) {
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
  for (const Isolate& isolate : model.isolates) {
    if (isolate.trusted) {
      const View& trusted = view.trusted_.emplace_back(model, isolate);
      if (trusted.holdsForeignCode()) {
        view.opaque_.push_back(trusted);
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

bool View::holdsForeignCode() const {
  bool found = std::any_of(model_->gaps.begin(), model_->gaps.end(),
                           [&](const NamedGap& gap) { return verifies(gap.name); });
  model_->forEachRoutine([&](const Routine& routine) {
    const auto isForeign = [](const Term& term) { return term.kind == Kind::Unsupported; };
    found = found || (verifies(routine.name) && anySubterm(routine.body, isForeign));
  });
  return found;
}

bool View::sees(const std::string& name) const {
  const auto isHidden = [&](const std::string& each) { return model_->hidden.contains(each); };
  if (!whole_) {
    return liesUnder(name, present_, isHidden);
  }
  return std::none_of(opaque_.begin(), opaque_.end(), [&](const View& view) {
    const auto hiddenInside = [&](const std::string& each) {
      return isHidden(each) && view.verifies(each);
    };
    return !liesUnder(name, {"this"}, hiddenInside);
  });
}

bool View::verifies(const std::string& name) const {
  if (whole_) {
    return !anyVerifies(trusted_, name);
  }
  return liesUnder(name, verified_, [&](const std::string& each) {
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
