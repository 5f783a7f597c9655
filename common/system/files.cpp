#include "common/system/files.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <sys/stat.h>

#include <array>
#include <atomic>
#include <cstdlib>
#include <cstring>
#include <filesystem>

#include "common/source/diagnostic.hpp"
#include "common/source/utf8.hpp"
#include "common/system/descriptor.hpp"

namespace semlab {
namespace {

[[noreturn]] void rejectWrite(const std::string& path, int error) {
  reject({}, fmt::format("cannot write {}: {}", path, lowerCase(std::strerror(error))));
}

}  // namespace

std::optional<std::string> readFile(const std::string& path) {
  const Descriptor file(::open(path.c_str(), O_RDONLY | O_CLOEXEC));
  std::string bytes;
  std::array<char, 65536> buffer{};
  for (;;) {
    const ssize_t count = ::read(file.get(), buffer.data(), buffer.size());
    if (count == 0) {
      return bytes;
    }
    if (count > 0) {
      bytes.append(buffer.data(), static_cast<std::size_t>(count));
    } else if (errno != EINTR) {
      return std::nullopt;
    }
  }
}

void writeFile(const std::string& path, std::string_view bytes) {
  namespace fs = std::filesystem;
  std::error_code ignored;
  // A device or a pipe is written to, not replaced.
  if (fs::exists(path, ignored) && !fs::is_regular_file(path, ignored)) {
    const Descriptor device(::open(path.c_str(), O_WRONLY | O_CLOEXEC));
    if (!device || !device.writeAll(bytes)) {
      rejectWrite(path, errno);
    }
    return;
  }
  static std::atomic<unsigned> serial = 0;
  const std::string target =
      fs::is_symlink(path, ignored) ? fs::weakly_canonical(path, ignored).string() : path;
  struct stat earlier{};
  const bool replaces = ::stat(target.c_str(), &earlier) == 0;
  if (replaces && ::access(target.c_str(), W_OK) != 0) {
    rejectWrite(path, errno);
  }
  const std::string draft = fmt::format("{}.{}-{}.tmp", target, ::getpid(), serial++);
  const Descriptor file(::open(draft.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666));
  if (!file) {
    rejectWrite(path, errno);
  }
  if (replaces) {
    ::fchmod(file.get(), earlier.st_mode);
  }
  if (!file.writeAll(bytes) || ::rename(draft.c_str(), target.c_str()) != 0) {
    const int error = errno;
    ::unlink(draft.c_str());
    rejectWrite(path, error);
  }
}

TemporaryFolder::TemporaryFolder() {
  std::error_code missing;
  const std::filesystem::path parent = std::filesystem::temp_directory_path(missing);
  path_ = ((missing ? "/tmp" : parent) / "semlab-XXXXXX").string();
  if (::mkdtemp(path_.data()) == nullptr) {
    rejectWrite(path_, errno);
  }
}

TemporaryFolder::~TemporaryFolder() {
  std::error_code ignored;
  std::filesystem::remove_all(path_, ignored);
}

std::string TemporaryFolder::write(std::string_view name, std::string_view bytes) const {
  const std::filesystem::path file = std::filesystem::path(path_) / name;
  std::filesystem::create_directories(file.parent_path());
  writeFile(file.string(), bytes);
  return file.string();
}

}  // namespace semlab
