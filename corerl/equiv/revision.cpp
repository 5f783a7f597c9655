#include "corerl/equiv/revision.hpp"

#include <fmt/core.h>

#include "common/system/process.hpp"

namespace semlab::corerl::equiv {
namespace {

namespace fs = std::filesystem;

/// What git printed. If it fails, rejects with `complaint`, or else with git's own.
std::string askGit(const fs::path& folder, std::vector<std::string> arguments,
                   const std::string& complaint = "", const ProcessOptions& options = {}) {
  arguments.insert(arguments.begin(), {"git", "-C", folder});
  ProcessResult result = runProcess(arguments, options);
  if (result.exitCode != 0) {
    reject({}, complaint.empty()
                   ? "git failed: " + result.errors.substr(0, result.errors.find('\n'))
                   : complaint);
  }
  if (result.output.ends_with('\n')) {
    result.output.pop_back();
  }
  return std::move(result.output);
}

}  // namespace

Revision::Revision(const std::string& name, const Input& current) {
  if (current.path.empty()) {
    reject({}, "--git needs a file, and not a program given as text");
  }
  const fs::path file = fs::weakly_canonical(fs::absolute(current.path));
  root_ = fs::weakly_canonical(askGit(file.parent_path(), {"rev-parse", "--show-toplevel"}));
  checkOut(askGit(root_, {"rev-parse", "--verify", "--quiet", "--end-of-options", name + "^{tree}"},
                  fmt::format("the repository of {} has no revision `{}`", current.name, name)));
  const std::optional<std::string> bytes = readFile(copyOf(file));
  if (!bytes) {
    reject({}, fmt::format("revision `{}` has no file {}", name, current.name));
  }
  input_ = {name + ":" + current.name, copyOf(file), *bytes};
}

// An index of our own leaves the user's as it is.
void Revision::checkOut(const std::string& commit) {
  ProcessOptions options{.environment = {"GIT_INDEX_FILE=" + folder_.path() + "/index"}};
  askGit(root_, {"read-tree", "--no-sparse-checkout", commit}, "", options);
  options.input = askGit(root_,
                         {"ls-files", "-z", "--", ":(icase)*.erl", ":(icase)*.hrl",
                          ":(icase)*.core", ":(icase)*.beam"},
                         "", options);
  askGit(root_, {"checkout-index", "-z", "--stdin", "--prefix=" + folder_.path() + "/tree/"}, "",
         options);
}

fs::path Revision::copyOf(const fs::path& path) const {
  return (fs::path(folder_.path()) / "tree" / path.lexically_relative(root_)).lexically_normal();
}

LoadOptions Revision::redirect(LoadOptions options) const {
  for (std::vector<std::string>* folders : {&options.paths, &options.compiler.includeFolders}) {
    for (std::string& folder : *folders) {
      std::error_code error;
      const fs::path copy = copyOf(fs::weakly_canonical(fs::absolute(folder), error));
      if (copy.string().starts_with(folder_.path() + "/tree") && fs::is_directory(copy, error)) {
        folder = copy;
      }
    }
  }
  return options;
}

}  // namespace semlab::corerl::equiv
