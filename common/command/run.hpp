#pragma once

#include <vector>

#include "common/command/language.hpp"

namespace semlab {

/// `run` and `trace`: follows `decisions`, and then the front end's chooser or the seed.
void run(Program& program, Context& context, std::vector<Decision> decisions);

/// What follows a search is short, and must not fall to a limit that the search used up.
void renewBudget(Context& context);

/// Replays the report's witness to give an account of its steps, and warns if it does not fail.
void replayWitness(Program& program, Context& context);

/// Options that a witness adds replace those of the same name.
Options optionsFor(const Script& script, Options given);

}  // namespace semlab
