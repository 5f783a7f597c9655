#pragma once

#include <string>

#include "common/report/page.hpp"

namespace semlab {

/// A document for pdflatex with the page's rules, reduction sequences and derivations. It needs
/// only the base packages, and each part can be copied onto a slide with the macros of the
/// preamble.
std::string pageAsLatex(const Page& page);

}  // namespace semlab
