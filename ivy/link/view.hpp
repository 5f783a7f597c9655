#pragma once

#include "ivy/elaborate/model.hpp"

namespace semlab::ivy {

/// The range of a set or map, sorted by full names, that lies inside `object`.
template <class ByName>
auto entriesInside(const std::string& object, const ByName& entries) {
  // '/' follows '.' in ASCII.
  return object == "this"
             ? std::pair(entries.begin(), entries.end())
             : std::pair(entries.lower_bound(object + '.'), entries.lower_bound(object + '/'));
}

/// Which declarations an isolate sees, and which of those it has to prove.
class View {
 public:
  View(const Model& model, Isolate isolate);
  /// The program as it runs: it sees everything, and proves all that is not `trusted`.
  static View whole(const Model& model);
  /// The units of proof, trusted ones too, in the order in which `verify` takes them.
  static std::vector<View> isolates(const Model& model);

  bool isWhole() const { return whole_; }
  const Isolate& isolate() const { return isolate_; }
  /// All that it sees is one of these, or lies inside one.
  const std::set<std::string>& objects() const { return present_; }
  bool sees(const std::string& name) const;
  bool verifies(const std::string& name) const;
  bool provesProperty(const std::string& name) const;
  /// Whether `name` itself follows `with`, which brings in what is `explicit`.
  bool asksFor(const std::string& name) const;

 private:
  using NameSet = std::set<std::string>;

  explicit View(const Model& model) : model_(&model), whole_(true), present_{"this"} {}
  void revealOwnHiddenParts();
  bool isVerifiedWith(const NameSet& objects, const std::string& name) const;

  const Model* model_;
  Isolate isolate_;
  bool whole_ = false;
  NameSet verified_;
  NameSet present_;
  // Of the whole program: what its trusted isolates verify.
  NameSet trusted_;
  NameSet opaque_;  // Those that are partly native, and so run as their specifications.
};

}  // namespace semlab::ivy
