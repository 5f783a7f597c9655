#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdlib>
#include <initializer_list>
#include <memory>
#include <unordered_set>
#include <vector>

#include "corerl/term/term.hpp"

namespace semlab::corerl {

/// Where terms are built, by bumping a pointer. A permanent heap keeps its terms until it is
/// cleared, and any number of threads may read them. A machine's heap is collected by copying.
class Heap {
 public:
  enum class Kind { Permanent, Collected };
  using Roots = std::initializer_list<std::span<Term>>;
  static constexpr std::size_t kDefaultLimitMiB = 2048;

  explicit Heap(Kind kind = Kind::Permanent, std::size_t limitMiB = kDefaultLimitMiB);
  Heap(Heap&&) = default;
  Heap& operator=(Heap&&) = default;
  ~Heap() = default;

  Term cons(Term head, Term tail) {
    Term* cells = allocate(2);
    cells[0] = head;
    cells[1] = tail;
    return pointer(cells, Term::kCellTag);
  }
  /// The caller fills the words after the header.
  Term box(Box kind, std::size_t words) {
    Term* cells = allocate(words + 1);
    cells[0] = Term::header(kind, words);
    return pointer(cells, Term::kBoxTag);
  }
  Term box(Box kind, Terms contents) {
    const Term result = box(kind, contents.size());
    Term* to = result.cells();
    for (const Term word : contents) {
      *++to = word;
    }
    return result;
  }
  Term box(Box kind, std::initializer_list<Term> contents) { return box(kind, Terms(contents)); }
  Term tuple(Terms elements) { return box(Box::Tuple, elements); }
  Term tuple(std::initializer_list<Term> elements) { return box(Box::Tuple, elements); }
  Term list(Terms elements, Term tail = Term::nil());
  Term list(std::initializer_list<Term> elements) { return list(Terms(elements)); }
  Term closure(const FunctionInfo& code, Terms captured);
  Term external(Term module, Term name, std::size_t arity) {
    return box(Box::External, {module, name, Term::count(arity)});
  }
  /// A copy that shares nothing with other heaps, and within itself all that `term` shares.
  Term copy(Term term);

  /// Drops every term, and keeps some of the memory for the next ones.
  void clear();
  /// Ends the command at a limit unless a term of `bytes` would fit, and beside it as much again
  /// for what it is made from.
  void checkRoom(std::size_t bytes) const { checkWords(2 * (bytes / sizeof(Term))); }

  /// Counts all that was ever built here, but not the collector's copies.
  std::size_t wordsAllocated() const;
  bool wantsCollection() const { return wantsCollection_; }
  /// Keeps what the `roots` reach, and updates them. The old terms and their copies count towards
  /// the limit together. If that is reached, no term is left. Large binaries are not copied.
  void collect(Roots roots);

 private:
  struct Release {
    void operator()(Term* words) const { std::free(words); }
  };
  struct Chunk {
    std::unique_ptr<Term, Release> words;
    std::size_t capacity = 0;
    std::size_t used = 0;  // Set when the next chunk is started.
  };

  Term* allocate(std::size_t words) {
    if (static_cast<std::size_t>(end_ - top_) < words) [[unlikely]] {
      grow(words);
    }
    Term* cells = top_;
    top_ += words;
    return cells;
  }
  Term pointer(const Term* cells, Word tag) const {
    return Term::fromBits(Term::address(cells).bits() + (tag | permanentBit_));
  }
  void checkWords(std::size_t words) const;
  Chunk chunkFor(std::size_t words);
  void grow(std::size_t words);
  std::vector<Chunk> takeChunks();
  void recycle(std::vector<Chunk> chunks);
  Term duplicate(Term term);
  void evacuate(Term& reference);
  void scan(std::size_t chunk);
  void evacuateAll(Roots roots);
  void keepLargeBuffers(std::vector<Chunk>& old);

  Term* top_ = nullptr;
  Term* end_ = nullptr;
  Word permanentBit_;
  bool wantsCollection_ = false;
  std::size_t words_ = 0;
  std::size_t evacuatedWords_ = 0;   // Of the old chunks, during a collection.
  std::size_t allocatedBefore_ = 0;  // Before the current chunk.
  std::size_t thresholdWords_;
  std::size_t limitWords_;
  std::vector<Chunk> chunks_;
  std::vector<Chunk> spare_;
  std::unordered_set<const Term*> largeBuffers_;  // Those reached so far, during a collection.
};

/// Builds a list front to back.
class ListBuilder {
 public:
  explicit ListBuilder(Heap& heap) : heap_(heap) {}
  ListBuilder(const ListBuilder&) = delete;
  ListBuilder& operator=(const ListBuilder&) = delete;

  void add(Term element) {
    *end_ = heap_.cons(element, Term::nil());
    end_ = end_->cells() + 1;
  }
  Term finish(Term tail = Term::nil()) {
    *end_ = tail;
    return first_;
  }

 private:
  Heap& heap_;
  Term first_;
  Term* end_ = &first_;
};

/// The elements of a list; `badarg` unless it is proper.
std::vector<Term> elementsOf(Term list);
/// `badarg` unless the list is proper.
std::size_t lengthOf(Term list);

}  // namespace semlab::corerl
