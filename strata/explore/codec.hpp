#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "common/explore/bytes.hpp"
#include "strata/explore/term_numbers.hpp"
#include "strata/semantics/machine.hpp"

namespace semlab::strata {

/// Packs states into bytes that mean the same to every thread, each with its copy of the module.
class StateCodec {
 public:
  StateCodec(const Entry& entry, TermNumbers::Shared& terms);

  std::string pack(const Configuration& configuration, const std::vector<Term>& facts);
  /// Returns the facts.
  std::vector<Term> unpack(std::string_view bytes, Configuration& configuration);

 private:
  /// Numbers parts of the program in the order of its text. 0 is the empty one.
  template <class Part>
  class Numbering {
   public:
    Numbering() { add(Part()); }
    void add(Part part) {
      if (numbers_.try_emplace(part, parts_.size()).second) {
        parts_.push_back(part);
      }
    }
    void pack(std::string& bytes, Part part) const { packNumber(bytes, numbers_.at(part)); }
    Part unpack(Unpacker& bytes) const { return parts_[bytes.number()]; }

   private:
    std::vector<Part> parts_;
    std::unordered_map<Part, std::size_t> numbers_;
  };

  void number(const Statement& statement);
  void pack(std::string& bytes, const Control& control) const;
  void pack(std::string& bytes, const Activation& activation);
  void pack(std::string& bytes, const Term& term);
  void unpack(Unpacker& bytes, Control& control) const;
  void unpack(Unpacker& bytes, Activation& activation);
  /// `variable` is the one whose slot it is, if any.
  Term unpackTerm(Unpacker& bytes, const Variable* variable = nullptr);

  const Procedure* entry_;
  Numbering<const Statement*> statements_;
  Numbering<const Block*> blocks_;
  Numbering<Symbol> labels_;
  TermNumbers terms_;
};

}  // namespace semlab::strata
