#include "ivy/link/load.hpp"

#include "common/command/preparation.hpp"
#include "common/source/error_list.hpp"
#include "ivy/elaborate/elaborate.hpp"
#include "ivy/link/link.hpp"

namespace semlab::ivy {

Model loadModel(const Input& input, Context& context) {
  const Preparation preparation(context);
  Model model = elaborate(input, context);
  ErrorList errors;
  const Directory directory(model);
  for (const View& view : directory.isolates()) {
    errors.attempt([&] { link(directory, view, context.budget); });
  }
  errors.rejectIfAny();
  if (context.command == Command::Check) {
    for (const Gap& gap : model.unsupported) {
      context.report.warn(gap.span, gap.feature + " is not supported; the rest is checked");
    }
  }
  return model;
}

}  // namespace semlab::ivy
