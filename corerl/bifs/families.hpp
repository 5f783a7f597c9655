#pragma once

#include <cstddef>
#include <span>
#include <string>

#include "corerl/semantics/process.hpp"

// One file holds each family. A function raises by throwing an ErlangError, as `require` does.
namespace semlab::corerl::bifs {

using Family = std::span<const Bif>;

Family operators();
Family tuplesAndLists();
Family maps();
Family conversions();
Family binaries();
Family binarySearch();
Family math();
Family unicode();
Family output();
Family control();
Family modules();
Family hashes();
Family checksums();
Family externalFormat();
Family time();
Family settings();
/// Their signatures have no module: "match_fail/1".
Family primops();

/// A small integer from `least` to `most`; else `badarg`.
inline std::size_t countIn(Term term, std::size_t least, std::size_t most) {
  require(term.isSmall() && term.asSmall() >= 0 && term.asCount() >= least &&
          term.asCount() <= most);
  return term.asCount();
}

/// The BEAM's largest small integer, which is the most that it takes as a count or a position.
inline constexpr std::int64_t kMaxCount = (std::int64_t{1} << 59) - 1;

inline std::size_t countOf(Term term) { return countIn(term, 0, kMaxCount); }

inline const std::string& nameOf(Term atom) {
  require(atom.isAtom());
  return atom.asAtom().text();
}

inline bool isAtom(Term term, std::string_view name) {
  return term.isAtom() && nameOf(term) == name;
}

inline bool isByte(Term term) { return term.isSmall() && term.asCount() < 256; }

/// The bytes of a binary or an iolist, which stay in `heap`; else `badarg`.
std::string_view bytesOfIodata(Heap& heap, Term iodata);

/// Characters in UTF-8, from a binary or a deep list of code points and binaries; else `badarg`.
std::string textOfChardata(Heap& heap, Term chardata);

/// The 16 bytes of the MD5 of `message`.
std::string md5Digest(std::string_view message);

/// The atom of this name. Atoms are never freed, so a run may make only so many new ones.
Term makeAtom(Process& process, const std::string& name);

/// The list of the bytes of `bytes`.
Term byteList(Heap& heap, std::string_view bytes, Term tail = Term::nil());

}  // namespace semlab::corerl::bifs
