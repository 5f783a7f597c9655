#include "corerl/term/heap.hpp"

#include <fmt/core.h>

#include <cstring>
#include <unordered_map>
#include <utility>

#include "common/source/diagnostic.hpp"
#include "common/system/blocks.hpp"
#include "corerl/term/work.hpp"

namespace semlab::corerl {
namespace {

constexpr std::size_t kWordsPerMiB = (std::size_t{1} << 20U) / sizeof(Term);
constexpr std::size_t kFirstChunkWords = 256;
constexpr std::size_t kChunkWords = kWordsPerMiB / 4;
// Small enough that a program with little live data stays in the processor's cache.
constexpr std::size_t kLeastGrowthWords = kWordsPerMiB;
// Replaces the head of a list cell that has been moved; its tail is then the new cell.
constexpr Term kMovedCell = Term::fromBits(0b11111);

bool holdsTerms(Box box) { return box < Box::Positive; }

/// Such a buffer has a chunk to itself.
bool isLargeBuffer(Term header) {
  return header.headerSize() >= kChunkWords && header.headerBox() == Box::Buffer;
}

}  // namespace

Heap::Heap(Kind kind, std::size_t limitMiB)
    : permanentBit_(kind == Kind::Permanent ? Term::kPermanentBit : 0),
      thresholdWords_(kLeastGrowthWords),
      limitWords_(std::min(limitMiB, std::size_t{1} << 30U) * kWordsPerMiB) {}

Term Heap::list(Terms elements, Term tail) {
  for (std::size_t i = elements.size(); i-- > 0;) {
    tail = cons(elements[i], tail);
  }
  return tail;
}

Term Heap::closure(const FunctionInfo& code, Terms captured) {
  const Term result = box(Box::Closure, captured.size() + 1);
  Term* to = result.cells() + 1;
  *to = Term::address(&code);
  for (const Term value : captured) {
    *++to = value;
  }
  return result;
}

void Heap::checkWords(std::size_t words) const {
  if (evacuatedWords_ + words_ + words > limitWords_) {
    limitReached({}, fmt::format("the program's terms need more than {} MiB; --memory raises "
                                 "the limit",
                                 limitWords_ / kWordsPerMiB));
  }
}

std::size_t Heap::wordsAllocated() const {
  return allocatedBefore_ +
         (chunks_.empty() ? 0 : static_cast<std::size_t>(top_ - chunks_.back().words.get()));
}

Heap::Chunk Heap::chunkFor(std::size_t words) {
  if (words <= kChunkWords && !spare_.empty()) {
    Chunk chunk = std::move(spare_.back());
    spare_.pop_back();
    return chunk;
  }
  const std::size_t capacity = std::max(words, std::clamp(words_, kFirstChunkWords, kChunkWords));
  // The limit does not count spare chunks, so as many go as this one takes the place of.
  spare_.resize(spare_.size() - std::min(spare_.size(), capacity / kChunkWords));
  return {{static_cast<Term*>(blocks::allocate(capacity * sizeof(Term))), {}}, capacity};
}

void Heap::grow(std::size_t words) {
  checkWords(words);
  noteWork(words + (chunks_.empty() ? 0 : chunks_.back().capacity));
  const std::size_t allocated = wordsAllocated();
  if (!chunks_.empty()) {
    chunks_.back().used = static_cast<std::size_t>(top_ - chunks_.back().words.get());
  }
  chunks_.push_back(chunkFor(words));
  allocatedBefore_ = allocated;
  top_ = chunks_.back().words.get();
  end_ = top_ + chunks_.back().capacity;
  words_ += chunks_.back().capacity;
  wantsCollection_ = words_ > thresholdWords_;
}

std::vector<Heap::Chunk> Heap::takeChunks() {
  allocatedBefore_ = wordsAllocated();
  top_ = end_ = nullptr;
  words_ = 0;
  return std::exchange(chunks_, {});
}

void Heap::recycle(std::vector<Chunk> chunks) {
  for (Chunk& chunk : chunks) {
    if (chunk.capacity == kChunkWords) {
      spare_.push_back(std::move(chunk));
    }
  }
  spare_.resize(std::min(spare_.size(), thresholdWords_ / kChunkWords + 1));
  evacuatedWords_ = 0;
  wantsCollection_ = false;
}

void Heap::clear() {
  thresholdWords_ = kLeastGrowthWords;
  recycle(takeChunks());
}

Term Heap::duplicate(Term term) {
  if (term.isCons()) {
    return cons(term.head(), term.tail());
  }
  const Term result = box(term.box(), term.size());
  std::memcpy(result.cells() + 1, term.cells() + 1, term.size() * sizeof(Term));
  return result;
}

Term Heap::copy(Term term) {
  std::unordered_map<Word, Term> copies;
  std::vector<Term*> pending{&term};
  while (!pending.empty()) {
    Term& reference = *pending.back();
    pending.pop_back();
    if (reference.isImmediate()) {
      continue;
    }
    const auto [known, isNew] = copies.try_emplace(reference.bits());
    reference = known->second = isNew ? duplicate(reference) : known->second;
    if (isNew && reference.isCons()) {
      pending.insert(pending.end(), {reference.cells() + 1, reference.cells()});
    } else if (isNew && holdsTerms(reference.box())) {
      for (std::size_t i = 1; i <= reference.size(); ++i) {
        pending.push_back(reference.cells() + i);
      }
    }
  }
  return term;
}

inline void Heap::evacuate(Term& reference) {
  if (!reference.isCollected()) {
    return;
  }
  Term* old = reference.cells();
  if (reference.isCons()) {
    if (old[0] != kMovedCell) {
      old[1] = cons(old[0], old[1]);
      old[0] = kMovedCell;
    }
    reference = old[1];
    return;
  }
  if (old[0].isHeader()) {
    if (isLargeBuffer(old[0])) [[unlikely]] {
      largeBuffers_.insert(old);
      return;
    }
    old[0] = duplicate(reference);
  }
  reference = old[0];
}

// Cheney's scan: the copies themselves are the queue, so no term is too deep.
void Heap::scan(std::size_t chunk) {
  Term* const start = chunks_[chunk].words.get();
  const auto end = [&] { return chunk + 1 == chunks_.size() ? top_ : start + chunks_[chunk].used; };
  for (Term* word = start; word != end();) {
    for (const Term* const stop = end(); word != stop; ++word) {
      if (!word->isHeader()) {
        evacuate(*word);
      } else if (!holdsTerms(word->headerBox())) {
        word += word->headerSize();
      }
    }
  }
}

void Heap::evacuateAll(Roots roots) {
  for (const std::span<Term> range : roots) {
    for (Term& root : range) {
      evacuate(root);
    }
  }
  for (std::size_t chunk = 0; chunk < chunks_.size(); ++chunk) {
    scan(chunk);
  }
}

// They go in front, since the last chunk is the one that is being filled.
void Heap::keepLargeBuffers(std::vector<Chunk>& old) {
  const auto kept = std::partition(old.begin(), old.end(), [&](const Chunk& chunk) {
    return !largeBuffers_.contains(chunk.words.get());
  });
  std::for_each(kept, old.end(), [&](const Chunk& chunk) { words_ += chunk.capacity; });
  chunks_.insert(chunks_.begin(), std::move_iterator(kept), std::move_iterator(old.end()));
  old.erase(kept, old.end());
}

void Heap::collect(Roots roots) {
  const std::size_t allocated = wordsAllocated();
  evacuatedWords_ = words_;
  std::vector<Chunk> old = takeChunks();
  largeBuffers_.clear();
  try {
    evacuateAll(roots);
  } catch (...) {
    clear();  // Half-moved terms are of no use to anyone.
    throw;
  }
  allocatedBefore_ -= wordsAllocated() - allocated;
  // Growth in proportion to this collection's work keeps the cost per word constant. Near the
  // limit it slows, to leave room for the next copy.
  std::size_t work = words_;
  for (const std::span<Term> range : roots) {
    work += range.size();
  }
  const std::size_t copied = words_;
  keepLargeBuffers(old);
  const std::size_t room = limitWords_ - std::min(limitWords_, 2 * work + (words_ - copied));
  thresholdWords_ = words_ + std::max({kLeastGrowthWords, work / 4, std::min(3 * work, room / 3)});
  recycle(std::move(old));
}

std::vector<Term> elementsOf(Term list) {
  std::vector<Term> elements;
  for (; list.isCons(); list = list.tail()) {
    elements.push_back(list.head());
  }
  noteWork(elements.size());
  require(list.isNil());
  return elements;
}

std::size_t lengthOf(Term list) {
  std::size_t length = 0;
  for (; list.isCons(); list = list.tail()) {
    ++length;
  }
  noteWork(length);
  require(list.isNil());
  return length;
}

}  // namespace semlab::corerl
