#pragma once

#include <cstddef>
#include <string>
#include <unordered_map>
#include <vector>

#include "corerl/syntax/tree.hpp"

namespace semlab::corerl {

/// The names that are in scope during a walk over a tree, and the funs that the walk is inside.
class Names {
 public:
  /// Keeps binders visible while it lives.
  class Scope {
   public:
    explicit Scope(Names& names, const Binders& binders = {});
    Scope(const Scope&) = delete;
    Scope& operator=(const Scope&) = delete;
    ~Scope();

    void add(Binder* binder);

   private:
    Names& names_;
    std::vector<Symbol> added_;
  };

  void enterFun(Fun& fun) { funs_.push_back({&fun, ++funsEntered_}); }
  void leaveFun() { funs_.pop_back(); }

  bool isVisible(Symbol name) const;
  /// Binds a name that is not visible for good, as a parameter of the outermost fun.
  void addParameter(Binder* binder) { visible_[binder->name].push_back({binder, 1}); }
  /// Counts the use, and adds the binder to the free names of each fun between it and here. Null
  /// if `name` is not in scope.
  const Binder* use(Symbol name, Span where);
  /// All that are in scope, sorted.
  std::vector<std::string> visible() const;

 private:
  struct Visible {
    Binder* binder;
    std::size_t funsAround;
    std::size_t lastUse = 0;  // The open funs that were entered by then have it as a free name.
  };
  struct OpenFun {
    Fun* fun;
    std::size_t number;
  };

  std::unordered_map<Symbol, std::vector<Visible>> visible_;
  std::vector<OpenFun> funs_;
  std::size_t funsEntered_ = 0;
  std::size_t captures_ = 0;
};

}  // namespace semlab::corerl
