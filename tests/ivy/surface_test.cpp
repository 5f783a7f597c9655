#include <catch2/catch.hpp>
#include <set>
#include <sstream>

#include "common/system/files.hpp"
#include "ivy/syntax/parser.hpp"
#include "tests/ivy/support.hpp"
#include "tests/ivy/surface_generator.hpp"
#include "tests/ivy/surface_printer.hpp"

namespace semlab::ivy {
namespace {

/// A tree as nested lists without spans, written without the printer. Each struct is taken apart
/// whole, so that one which gains a field does not compile until that is compared too.
class TreeOutline {
 public:
  static std::string of(const tree::File& file) {
    return list(file.dialect.fragment, file.dialect.minor, file.declarations);
  }

 private:
  template <class... Parts>
  static std::string list(const Parts&... parts) {
    return "(" + ((of(parts) + " ") + ...) + ")";
  }
  template <class Scalar>
    requires std::is_scalar_v<Scalar>
  static std::string of(Scalar value) {
    return std::to_string(static_cast<int>(value));
  }
  template <class Item>
  static std::string of(const std::vector<Item>& items) {
    std::string text = "[";
    for (const Item& item : items) {
      text += of(item);
    }
    return text + "]";
  }
  template <class Item>
  static std::string of(const std::optional<Item>& item) {
    return item ? of(*item) : "none";
  }
  static std::string of(const std::string& text) { return "`" + text + "`"; }
  static std::string of(const tree::Name& name) { return of(name.text); }
  static std::string of(const tree::Declaration& declaration) {
    return "\n" + of(declaration.what.index()) +
           std::visit([](const auto& what) { return of(what); }, declaration.what);
  }
  static std::string of(const tree::Binder& node) {
    const auto& [name, type] = node;
    return list(name, type);
  }
  static std::string of(const tree::Expression& node) {
    const auto& [form, span, text, operands, binders, height] = node;
    return list(form, text, operands, binders, height);
  }
  static std::string of(const tree::Heading& node) {
    const auto& [name, parameters, type] = node;
    return list(name, parameters, type);
  }
  static std::string of(const tree::Statement& node) {
    const auto& [form, span, keyword, label, locals, expressions, body, hasProof] = node;
    return list(form, keyword, label, locals, expressions, body, hasProof);
  }
  static std::string of(const tree::Shape& node) {
    const auto& [form, names, fields] = node;
    return list(form, names, fields);
  }
  static std::string of(const tree::TypeDeclaration& node) {
    const auto& [name, shape] = node;
    return list(name, shape);
  }
  static std::string of(const tree::Interpretation& node) {
    const auto& [type, shape] = node;
    return list(type, shape);
  }
  static std::string of(const tree::SymbolDeclaration& node) {
    const auto& [kind, heading, isDefined] = node;
    return list(kind, heading, isDefined);
  }
  static std::string of(const tree::Definition& node) {
    const auto& [heading, body, label, isExplicit, hasProof] = node;
    return list(heading, body, label, isExplicit, hasProof);
  }
  static std::string of(const tree::Claim& node) {
    const auto& [kind, label, formula, named, isExplicit, hasProof] = node;
    return list(kind, label, formula, named, isExplicit, hasProof);
  }
  static std::string of(const tree::Action& node) {
    const auto& [name, parameters, results, body] = node;
    return list(name, parameters, results, body);
  }
  static std::string of(const tree::Monitor& node) {
    const auto& [placement, routine] = node;
    return list(placement, routine);
  }
  static std::string of(const tree::Mixin& node) {
    const auto& [placement, monitor, action] = node;
    return list(placement, monitor, action);
  }
  static std::string of(const tree::Mark& node) {
    const auto& [kind, name, delegate] = node;
    return list(kind, name, delegate);
  }
  static std::string of(const tree::Group& node) {
    const auto& [kind, name, parameters, body, continues] = node;
    return list(kind, name, parameters, body, continues);
  }
  static std::string of(const tree::Instance& node) {
    const auto& [name, parameters, module, arguments] = node;
    return list(name, parameters, module, arguments);
  }
  static std::string of(const tree::Isolate& node) {
    const auto& [name, verified, present, trusted] = node;
    return list(name, verified, present, trusted);
  }
  static std::string of(const tree::Alias& node) {
    const auto& [name, target] = node;
    return list(name, target);
  }
  static std::string of(const tree::Include& node) {
    const auto& [name] = node;
    return list(name);
  }
  static std::string of(const tree::Foreign& node) {
    const auto& [effect, feature, name] = node;
    return list(effect, feature, name);
  }
};

/// The trees hold spans, so their texts have to stay.
tree::File treeOf(const std::string& text, Sources& sources) {
  INFO(text);
  const SourceFile& file = sources.addText("test.ivy", text);
  try {
    return parse(file, Dialect::of(file));
  } catch (const Rejected& rejected) {
    const Diagnostic& first = rejected.diagnostics().at(0);
    FAIL("line " << first.location->line << ": " << first.message);
    throw;
  }
}

void checkRoundTrip(const std::string& text) {
  Sources sources;
  const tree::File original = treeOf(text, sources);
  const std::string printed = printSurface(original);
  INFO(text << "\nis printed as\n" << printed);
  REQUIRE(TreeOutline::of(treeOf(printed, sources)) == TreeOutline::of(original));
}

/// The keywords and signs that the grammar quotes, but for those that it writes as escapes.
std::set<std::string> wordsOfGrammar() {
  std::set<std::string> words;
  std::istringstream grammar(readFile(test::projectPath("grammars/ivy/Ivy.g4")).value());
  for (std::string word; std::getline(grammar, word, '\'') && std::getline(grammar, word, '\'');) {
    if (!word.starts_with('\\')) {
      words.insert(word);
    }
  }
  return words;
}

TEST_CASE("printing any file as it was written and reading it again gives the same tree") {
  std::set<std::string> unused = wordsOfGrammar();
  REQUIRE(unused.contains("isolate"));
  for (const Dialect dialect :
       {Dialect{.fragment = true}, Dialect{.minor = 6}, Dialect{.minor = 7}, Dialect{.minor = 8}}) {
    // Ivy 1.8 has the most words of its own.
    for (std::uint64_t seed = 0; seed < (dialect.minor == 8 ? 75U : 20U); ++seed) {
      const std::string text = randomSurface(std::uint64_t{100} * dialect.minor + seed, dialect);
      checkRoundTrip(text);
      std::istringstream words(text);
      for (std::string word; words >> word;) {
        unused.erase(word);
      }
    }
  }
  CHECK(unused == std::set<std::string>{});
}

TEST_CASE("the examples and the built-in libraries are printed and read back the same") {
  for (const char* folder : {"examples/ivy", "ivy/builtin"}) {
    for (const std::string& path : test::projectFiles(folder, ".ivy")) {
      checkRoundTrip(readFile(path).value());
    }
  }
}

}  // namespace
}  // namespace semlab::ivy
