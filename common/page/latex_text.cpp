#include "common/page/latex_text.hpp"

#include <fmt/core.h>

#include <map>

#include "common/display/columns.hpp"
#include "common/source/utf8.hpp"

namespace semlab::latex {
namespace {

/// Math-mode commands of LaTeX, amsmath and amssymb.
const std::map<char32_t, std::string_view>& symbols() {
  // clang-format off
  static const std::map<char32_t, std::string_view> table{
      {U'α', "\\alpha"}, {U'β', "\\beta"}, {U'γ', "\\gamma"}, {U'δ', "\\delta"},
      {U'ε', "\\varepsilon"}, {U'ϵ', "\\epsilon"}, {U'ζ', "\\zeta"}, {U'η', "\\eta"},
      {U'θ', "\\theta"}, {U'ι', "\\iota"}, {U'κ', "\\kappa"}, {U'λ', "\\lambda"}, {U'μ', "\\mu"},
      {U'ν', "\\nu"}, {U'ξ', "\\xi"}, {U'π', "\\pi"}, {U'ρ', "\\rho"}, {U'σ', "\\sigma"},
      {U'υ', "\\upsilon"}, {U'↛', "\\nrightarrow"}, {U'⋈', "\\bowtie"},
      {U'τ', "\\tau"}, {U'φ', "\\varphi"}, {U'χ', "\\chi"}, {U'ψ', "\\psi"}, {U'ω', "\\omega"},
      {U'Γ', "\\Gamma"}, {U'Δ', "\\Delta"}, {U'Θ', "\\Theta"}, {U'Λ', "\\Lambda"}, {U'Π', "\\Pi"},
      {U'Σ', "\\Sigma"}, {U'Φ', "\\Phi"}, {U'Ψ', "\\Psi"}, {U'Ω', "\\Omega"}, {U'ℓ', "\\ell"},
      {U'ℕ', "\\mathbb{N}"}, {U'ℤ', "\\mathbb{Z}"}, {U'𝔖', "\\mathfrak{S}"},
      {U'ℋ', "\\mathcal{H}"}, {U'𝒮', "\\mathcal{S}"}, {U'ℳ', "\\mathcal{M}"},
      {U'ℬ', "\\mathcal{B}"}, {U'𝒫', "\\mathcal{P}"},
      {U'→', "\\rightarrow"}, {U'←', "\\leftarrow"}, {U'↔', "\\leftrightarrow"},
      {U'⇒', "\\Rightarrow"}, {U'⇐', "\\Leftarrow"}, {U'⇔', "\\Leftrightarrow"},
      {U'⟶', "\\longrightarrow"}, {U'⟹', "\\Longrightarrow"}, {U'↦', "\\mapsto"},
      {U'⇓', "\\Downarrow"}, {U'⇑', "\\Uparrow"}, {U'↓', "\\downarrow"}, {U'↑', "\\uparrow"},
      {U'⇝', "\\rightsquigarrow"}, {U'↝', "\\rightsquigarrow"}, {U'↪', "\\hookrightarrow"},
      {U'⤇', R"(\mathrel{\vert\!\!\Rightarrow})"}, {U'↠', "\\twoheadrightarrow"},
      {U'⊢', "\\vdash"}, {U'⊨', "\\vDash"}, {U'⊭', "\\nvDash"}, {U'⊬', "\\nvdash"},
      {U'∀', "\\forall"}, {U'∃', "\\exists"}, {U'∄', "\\nexists"}, {U'¬', "\\neg"},
      {U'∧', "\\wedge"}, {U'∨', "\\vee"}, {U'⋀', "\\bigwedge"}, {U'⋁', "\\bigvee"},
      {U'⊤', "\\top"}, {U'⊥', "\\bot"}, {U'∈', "\\in"}, {U'∉', "\\notin"}, {U'∅', "\\emptyset"},
      {U'∪', "\\cup"}, {U'∩', "\\cap"}, {U'⊎', "\\uplus"}, {U'∖', "\\setminus"},
      {U'⊆', "\\subseteq"}, {U'⊂', "\\subset"}, {U'⊑', "\\sqsubseteq"}, {U'≤', "\\leq"},
      {U'≥', "\\geq"}, {U'≠', "\\neq"}, {U'≡', "\\equiv"}, {U'≢', "\\not\\equiv"},
      {U'≈', "\\approx"}, {U'≜', "\\triangleq"}, {U'≔', "\\mathrel{:=}"}, {U'≺', "\\prec"},
      {U'×', "\\times"}, {U'·', "\\cdot"}, {U'∘', "\\circ"}, {U'∗', "\\ast"}, {U'−', "-"},
      {U'⊕', "\\oplus"}, {U'⊙', "\\odot"}, {U'⊗', "\\otimes"}, {U'▷', "\\triangleright"},
      {U'•', "\\bullet"}, {U'●', "\\bullet"}, {U'□', "\\square"}, {U'∞', "\\infty"},
      {U'⟨', "\\langle"}, {U'⟩', "\\rangle"}, {U'⟦', "[\\![" }, {U'⟧', "]\\!]"},
      {U'‹', "\\langle"}, {U'›', "\\rangle"}, {U'⌈', "\\lceil"}, {U'⌉', "\\rceil"},
      {U'⌊', "\\lfloor"}, {U'⌋', "\\rfloor"}, {U'…', "\\ldots"}, {U'⋯', "\\cdots"},
      {U'⋮', "\\vdots"}, {U'│', "\\vert"}, {U'∣', "\\mid"}, {U'∥', "\\parallel"},
      {U'′', "{}'"}, {U'″', "{}''"}, {U'✓', "\\checkmark"}, {U'✗', "\\times"},
      {U'–', "\\text{--}"}, {U'—', "\\text{---}"}, {U'─', "\\text{--}"},
      {U'‘', "\\text{`}"}, {U'’', "\\text{'}"}, {U'“', "\\text{``}"}, {U'”', "\\text{''}"},
  };
  // clang-format on
  return table;
}

/// `{}_{1}` for a subscript one, and the like.
std::string script(char32_t code) {
  constexpr std::u32string_view kLow = U"₀₁₂₃₄₅₆₇₈₉₊₋₌₍₎ₐₑₕᵢⱼₖₗₘₙₒₚᵣₛₜᵤᵥₓ";
  constexpr std::string_view kLowPlain = "0123456789+-=()aehijklmnoprstuvx";
  constexpr std::u32string_view kHigh = U"⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻ⁱⁿᵉᵏ";
  constexpr std::string_view kHighPlain = "0123456789+-inek";
  if (const std::size_t index = kLow.find(code); index != std::u32string_view::npos) {
    return fmt::format("{{}}_{{{}}}", kLowPlain[index]);
  }
  const std::size_t index = kHigh.find(code);
  return index != std::u32string_view::npos ? fmt::format("{{}}^{{{}}}", kHighPlain[index]) : "";
}

/// For math mode; empty if the character is no symbol that we know.
std::string symbol(char32_t code) {
  const auto found = symbols().find(code);
  return found != symbols().end() ? std::string(found->second) + " " : script(code);
}

bool isLetter(char32_t code) { return (code | 0x20U) >= 'a' && (code | 0x20U) <= 'z'; }
bool isDigit(char32_t code) { return code >= '0' && code <= '9'; }

/// The accented letters that LaTeX's default fonts can set.
bool isLatinLetter(char32_t code) {
  constexpr std::u32string_view kLacking = U"ÐðÞþ×÷";
  return code >= U'À' && code <= U'ÿ' && kLacking.find(code) == std::u32string_view::npos;
}

/// For text mode. The typewriter font alone has every ASCII sign in its own place.
std::string textCharacter(char32_t code) {
  constexpr std::u32string_view kSpecial = U"\\{}$&#^_~%<>|\"`";
  const auto number = static_cast<std::uint32_t>(code);
  if (kSpecial.find(code) != std::u32string_view::npos) {
    return fmt::format("\\texttt{{\\char{}}}", number);
  }
  if ((code >= ' ' && code < 0x7F) || isLatinLetter(code)) {
    std::string plain;
    appendUtf8(plain, code);
    // A `\\` before them would take the first two, and hyphens would join into a dash.
    return code == '[' || code == '*' || code == '-' ? "{" + plain + "}" : plain;
  }
  const std::string math = symbol(code);
  return math.empty() ? fmt::format("\\texttt{{U+{:04X}}}", number) : "\\ensuremath{" + math + "}";
}

std::string mathCharacter(char32_t code) {
  constexpr std::u32string_view kPlain = U"+-*/=<>()[],.|!";
  if (isDigit(code) || kPlain.find(code) != std::u32string_view::npos) {
    return fmt::format("{{{}}}", static_cast<char>(code));
  }
  switch (code) {
    case ' ': return "\\ ";
    case '{': return "\\{";
    case '}': return "\\}";
    case '\'': return "\\texttt{\\char13}";
    default: break;
  }
  const std::string math = symbol(code);
  return math.empty() ? "\\text{" + textCharacter(code) + "}" : "{" + math + "}";
}

std::string codeRun(const Run& run) {
  std::string text;
  for (const char32_t character : codePoints(run.text)) {
    if (character == ' ' || character == '\t') {
      text += "\\ ";
    } else if (character == '\'') {
      text += "{\\char13}";  // The upright quote.
    } else if (!run.inRedex || (character != U'⟦' && character != U'⟧')) {
      text += textCharacter(character);
    }
  }
  if (run.style == Style::Keyword) {
    text = "\\semlabKeyword{" + text + "}";
  }
  return text;
}

}  // namespace

std::string prose(std::string_view text) {
  std::string set;
  for (const char32_t character : codePoints(text)) {
    set += character == '\n' ? " " : textCharacter(character);
  }
  return set;
}

std::string formula(std::string_view text) {
  const std::u32string characters = codePoints(text);
  std::string set;
  for (std::size_t index = 0; index < characters.size();) {
    std::string word;
    for (; index < characters.size() && isLetter(characters[index]); ++index) {
      word += static_cast<char>(characters[index]);
    }
    if (word.empty()) {
      set += mathCharacter(characters[index++]);
    } else {
      set += word.size() == 1 ? word : "\\mathsf{" + word + "}";
    }
  }
  return set;
}

std::string code(const Doc& content, std::size_t width, std::string_view separator) {
  std::string set;
  for (const Line& line : layOutWithin(content, width)) {
    set += set.empty() ? "" : separator;
    set += "\\texttt{";
    bool inRedex = false;
    for (const Run& run : line) {
      if (run.inRedex != inRedex) {
        inRedex = run.inRedex;
        set += inRedex ? "\\semlabRedex{" : "}";
      }
      set += codeRun(run);
    }
    set += inRedex ? "}}" : "}";
  }
  return set;
}

}  // namespace semlab::latex
