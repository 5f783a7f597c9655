#include "corerl/loading/erlang_files.hpp"

#include <algorithm>

#include "common/source/diagnostic.hpp"
#include "common/source/utf8.hpp"

namespace semlab::corerl {
namespace {

namespace fs = std::filesystem;

/// Without links or dots, so that `..` leads to the same place in the mirror.
fs::path realPath(const fs::path& path) {
  std::error_code error;
  const fs::path real = fs::weakly_canonical(fs::absolute(path / "."), error);
  return error ? fs::absolute(path) : real;
}

/// erlc reads a file as Latin-1 only if one of its first two lines says so.
std::string plainText(const SourceFile& source) {
  const std::string start =
      lowerCase(std::string_view(source.text()).substr(0, source.lineSpan(2).end));
  const std::size_t coding = start.find("coding");
  const bool declaresLatin1 = coding != std::string::npos &&
                              start.rfind('%', coding) != std::string::npos &&
                              start.find("latin-1", coding) != std::string::npos;
  return declaresLatin1 ? source.text() : validUtf8(source.text());
}

/// Takes `token` and the white space after it from the front of `text`, if it is there.
bool takeToken(std::string_view& text, std::string_view token) {
  if (!text.starts_with(token)) {
    return false;
  }
  text.remove_prefix(std::min(text.size(), text.find_first_not_of(" \t\n", token.size())));
  return true;
}

/// The names in `include("...")` and `include_lib("...")`. One too many, from a comment or an
/// unused branch of `-ifdef`, does no harm.
std::vector<std::string> includesIn(std::string_view text) {
  std::vector<std::string> names;
  for (std::size_t at = 0; (at = text.find("include")) != std::string_view::npos;) {
    text.remove_prefix(at);
    takeToken(text, "include");
    takeToken(text, "_lib");
    if (takeToken(text, "(") && takeToken(text, "\"")) {
      names.push_back(validUtf8(text.substr(0, text.find('"'))));
    }
  }
  return names;
}

}  // namespace

ErlangFiles::ErlangFiles(const Input& input, const SourceFile& source,
                         const std::vector<std::string>& includeFolders) {
  for (const std::string& folder : includeFolders) {
    toSearch_.push_back(realPath(folder));
  }
  const fs::path home = realPath(input.folder());
  toSearch_.insert(toSearch_.end(), {home, fs::current_path()});
  const fs::path name = input.path.empty() ? "input" : fs::path(input.path).stem();
  files_.push_back({home / (name.string() + ".erl"), &source,
                    input.path.ends_with(".erl") && input.bytes == plainText(source)});
  // NOLINTNEXTLINE(modernize-loop-convert): the loop adds files.
  for (std::size_t i = 0; i < files_.size(); ++i) {
    addIncludesOf(files_[i]);
  }
  nameOfModule_ = input.path.empty() ? "input.erl" : fs::absolute(input.path).string();
  toCompile_ = nameOfModule_;
  if (!std::all_of(files_.begin(), files_.end(), [](const File& file) { return file.isPlain; })) {
    makeCopies();
  }
}

void ErlangFiles::addIncludesOf(const File& file) {
  std::vector<fs::path> folders{file.path.parent_path(), files_.front().path.parent_path()};
  folders.insert(folders.end(), toSearch_.begin(), toSearch_.end());
  for (const std::string& name : includesIn(file.source->text())) {
    const auto holder = std::find_if(folders.begin(), folders.end(), [&](const fs::path& folder) {
      std::error_code error;
      return fs::is_regular_file(folder / name, error);
    });
    if (holder != folders.end()) {
      addHeader((*holder / name).lexically_normal());
    }
  }
}

void ErlangFiles::addHeader(const fs::path& path) {
  if (std::any_of(files_.begin(), files_.end(), [&](const File& it) { return it.path == path; })) {
    return;
  }
  try {
    const Input header = readInput(path);
    const SourceFile& source = headers_.emplace_back(header.name, decodeText(header));
    files_.push_back({path, &source, header.bytes == plainText(source)});
  } catch (const Rejected&) {
    return;  // If the file is really included, erlc will say what is wrong with it.
  }
}

fs::path ErlangFiles::mirrorOf(const fs::path& path) const {
  return mirror_.path() / path.relative_path();
}

void ErlangFiles::makeCopies() {
  for (const File& file : files_) {
    mirror_.write(file.path.relative_path().string(), plainText(*file.source));
  }
  toCompile_ = mirrorOf(files_.front().path);
  std::vector<fs::path> mirrored;
  for (const fs::path& folder : toSearch_) {
    std::error_code ignored;
    fs::create_directories(mirrored.emplace_back(mirrorOf(folder)), ignored);
  }
  toSearch_.insert(toSearch_.begin(), mirrored.begin(), mirrored.end());
}

const SourceFile* ErlangFiles::named(std::string_view name) const {
  if (name == nameOfModule_) {
    return files_.front().source;
  }
  for (const File& file : files_) {
    std::error_code error;
    if (fs::equivalent(name, file.path, error) ||
        fs::equivalent(name, mirrorOf(file.path), error)) {
      return file.source;
    }
  }
  return nullptr;
}

std::vector<const SourceFile*> ErlangFiles::all() const {
  std::vector<const SourceFile*> sources;
  sources.reserve(files_.size());
  for (const File& file : files_) {
    sources.push_back(file.source);
  }
  return sources;
}

}  // namespace semlab::corerl
