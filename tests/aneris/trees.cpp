#include "tests/aneris/trees.hpp"

#include "tests/support/harness.hpp"

namespace semlab::aneris {

Parsed::Parsed(std::string text, std::string name)
    : module(loader.load(test::textInput(std::move(text), std::move(name)))) {}

bool TreeComparison::same(const Module& a, const Module& b) {
  partners_ = {{nullptr, nullptr}};
  if (a.definitions.size() != b.definitions.size() || (a.body == nullptr) != (b.body == nullptr)) {
    return false;
  }
  for (std::size_t index = 0; index < a.definitions.size(); ++index) {
    if (!same(*a.definitions[index]->term, *b.definitions[index]->term)) {
      return false;
    }
    partners_.emplace(a.definitions[index], b.definitions[index]);
  }
  return a.body == nullptr || same(*a.body, *b.body);
}

bool TreeComparison::same(const Term& a, const Term& b) {
  forms_.insert(a.form);
  bool equal =
      a.form == b.form && a.sugar == b.sugar && a.integer == b.integer && a.text == b.text &&
      partners_.contains({a.definition, b.definition}) &&
      (a.form == Form::Variable ? partners_.contains({a.variable, b.variable})
                                : pairUp(a.self, b.self) && pairUp(a.variable, b.variable));
  for (std::size_t index = 0; equal && index < a.arity(); ++index) {
    equal = same(a.operand(index), b.operand(index));
  }
  return equal;
}

bool TreeComparison::pairUp(const Binder* a, const Binder* b) {
  if (a == nullptr || b == nullptr) {
    return a == b;
  }
  partners_.emplace(a, b);
  return names_ == Names::MayDiffer || a->name == b->name;
}

}  // namespace semlab::aneris
