#pragma once

#include "ivy/elaborate/model.hpp"

namespace semlab::ivy {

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
  bool sees(const std::string& name) const;
  bool verifies(const std::string& name) const;
  bool provesProperty(const std::string& name) const;
  /// Whether `name` itself follows `with`, which brings in what is `explicit`.
  bool asksFor(const std::string& name) const;

 private:
  using NameSet = std::set<std::string>;

  explicit View(const Model& model) : model_(&model), whole_(true) {}
  void revealOwnHiddenParts();
  bool holdsForeignCode() const;

  const Model* model_;
  Isolate isolate_;
  bool whole_ = false;
  NameSet verified_;
  NameSet present_;
  std::vector<View> trusted_;
  std::vector<View> opaque_;  // Trusted and partly native, so it runs as its specification.
};

}  // namespace semlab::ivy
