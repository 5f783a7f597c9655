#include "tests/aneris/literal.hpp"

#include <algorithm>
#include <deque>
#include <map>
#include <tuple>

#include "tests/aneris/literal_terms.hpp"

namespace semlab::aneris::literal {
namespace {

using Address = std::pair<std::string, long>;
/// Source, destination and text.
using Datagram = std::tuple<Address, Address, std::string>;

struct Endpoint {
  std::optional<Address> address;
  bool blocking = true;
  std::deque<Datagram> buffer;
};

struct Host {
  std::vector<Expr> heap;
  std::vector<Endpoint> sockets;
};

struct Configuration {
  std::vector<std::pair<std::string, Expr>> threads;
  std::map<std::string, Host> hosts{{"system", {}}};
  /// With the number of duplications that each copy has left.
  std::multiset<std::pair<Datagram, std::uint64_t>> soup;
};

std::string spell(const Address& address) {
  return address.first + ":" + std::to_string(address.second);
}

std::string spell(const Datagram& message) {
  return spell(std::get<0>(message)) + spell(std::get<1>(message)) + std::get<2>(message) + ";";
}

std::string spell(const Configuration& state) {
  std::string text;
  for (const auto& [ip, term] : state.threads) {
    text += ip + literal::spell(term);
  }
  for (const auto& [ip, host] : state.hosts) {
    text += "|" + ip;
    for (const Expr& cell : host.heap) {
      text += literal::spell(cell);
    }
    for (const Endpoint& socket : host.sockets) {
      text += (socket.blocking ? "/b" : "/n") + (socket.address ? spell(*socket.address) : "");
      for (const Datagram& message : socket.buffer) {
        text += spell(message);
      }
    }
  }
  for (const auto& [message, spare] : state.soup) {
    text += "#" + spell(message) + std::to_string(spare);
  }
  return text;
}

/// The operand that an evaluation context leads into, if the term is not itself the redex.
std::optional<std::size_t> holeOf(const Expr& term) {
  const Form form = term->form;
  std::size_t evaluated = form == Form::If || form == Form::Match ? 1 : term->parts.size();
  evaluated = form == Form::Rec || form == Form::Fork || form == Form::Start ? 0 : evaluated;
  while (evaluated-- > 0) {
    if (!term->parts[evaluated]->isValue) {
      return evaluated;
    }
  }
  return std::nullopt;
}

Expr redexOf(const Expr& term) {
  const auto hole = holeOf(term);
  return hole ? redexOf(term->parts[*hole]) : term;
}

Expr fill(const Expr& term, const Expr& result) {
  const auto hole = holeOf(term);
  return hole ? withPart(term, *hole, fill(term->parts[*hole], result)) : result;
}

/// One step of one thread, which changes the configuration in place. A null result is stuck.
class HeadStep {
 public:
  HeadStep(Configuration& state, std::string ip, Faults faults)
      : state_(state), ip_(std::move(ip)), host_(state.hosts[ip_]), faults_(faults) {}

  std::pair<std::string, Expr> take(const Expr& redex, long draw) {
    const Expr& first = redex->parts[0];
    switch (redex->form) {
      case Form::Rand:
        return {"RAND-STEP",
                first->form == Form::Integer && draw < first->number ? integer(draw) : nullptr};
      case Form::Fork: state_.threads.emplace_back(ip_, first); return {"FORK-STEP", unit()};
      case Form::Start: return {"ASSIGN-NEW-IP-STEP", start(redex->text, first)};
      case Form::Ref:
        host_.heap.push_back(first);
        return {"ALLOC-STEP", value(Form::Ref, {}, ip_, host_.heap.size() - 1)};
      case Form::Socket:
        host_.sockets.emplace_back();
        return {"NEW-SOCKET", first->form == Form::Unit
                                  ? value(Form::Socket, {}, ip_, host_.sockets.size() - 1)
                                  : nullptr};
      default: break;
    }
    const bool onHeap = redex->form <= Form::Cas;
    if (first->form != (onHeap ? Form::Ref : Form::Socket) || first->text != ip_) {
      return {};
    }
    return onHeap ? onCell(redex, host_.heap[first->number.get_ui()])
                  : onSocket(redex, host_.sockets[first->number.get_ui()]);
  }

 private:
  static Expr unit() { return value(Form::Unit); }
  static Address addressOf(const Expr& term) { return {term->text, term->number.get_si()}; }

  Expr start(const std::string& ip, const Expr& body) {
    if (ip_ != "system" || !state_.hosts.try_emplace(ip).second) {
      return nullptr;
    }
    state_.threads.emplace_back(ip, body);
    return unit();
  }

  static std::pair<std::string, Expr> onCell(const Expr& redex, Expr& cell) {
    if (redex->form == Form::Load) {
      return {"LOAD-STEP", cell};
    }
    if (redex->form == Form::Cas && literal::spell(cell) != literal::spell(redex->parts[1])) {
      return {"CAS-FAIL-STEP", truth(false)};
    }
    cell = redex->parts.back();
    return redex->form == Form::Cas ? std::pair("CAS-SUCCESS-STEP", truth(true))
                                    : std::pair("STORE-STEP", unit());
  }

  std::pair<std::string, Expr> onSocket(const Expr& redex, Endpoint& socket) {
    const std::vector<Expr>& e = redex->parts;
    if (redex->form == Form::SocketBind) {
      return {"SOCKET-BIND", bind(socket, e[1])};
    }
    if (!socket.address) {
      return {};
    }
    if (redex->form == Form::ReceiveFrom) {
      return receive(redex, socket);
    }
    if (redex->form == Form::SendTo && e[1]->form == Form::String &&
        e[2]->form == Form::MakeAddress) {
      state_.soup.emplace(Datagram{*socket.address, addressOf(e[2]), e[1]->text},
                          faults_.duplicates);
      return {"SEND-MESSAGE", integer(e[1]->text.size())};
    }
    const auto natural = [](const Expr& term) {
      return term->form == Form::Integer && term->number >= 0;
    };
    if (redex->form == Form::SetTimeout && natural(e[1]) && natural(e[2])) {
      socket.blocking = e[1]->number + e[2]->number == 0;
      return {
          socket.blocking ? "SET-SOCKET-TO-BLOCKING-RECEIVE" : "SET-SOCKET-TO-NON-BLOCKING-RECEIVE",
          unit()};
    }
    return {};
  }

  Expr bind(Endpoint& socket, const Expr& address) {
    const auto hasIt = [&](const Endpoint& other) { return other.address == addressOf(address); };
    if (socket.address || address->form != Form::MakeAddress || address->text != ip_ ||
        std::ranges::any_of(host_.sockets, hasIt)) {
      return nullptr;
    }
    socket.address = addressOf(address);
    return integer(0);
  }

  static std::pair<std::string, Expr> receive(const Expr& redex, Endpoint& socket) {
    if (socket.buffer.empty()) {
      return socket.blocking
                 ? std::pair("RECEIVE-EMPTY-BUFFER-BLOCKING", redex)
                 : std::pair("RECEIVE-EMPTY-BUFFER-NON-BLOCKING", value(Form::Inl, {unit()}));
    }
    const auto [source, destination, text] = socket.buffer.front();
    socket.buffer.pop_front();
    const Expr sender = value(Form::MakeAddress, {}, source.first, source.second);
    return {"RECEIVE-SOME-MESSAGE",
            value(Form::Inr, {value(Form::Pair, {value(Form::String, {}, text), sender})})};
  }

  Configuration& state_;
  std::string ip_;
  Host& host_;
  Faults faults_;
};

/// STEP-ATOMIC. Gives the name of the axiom, or nothing if the thread is stuck.
std::optional<std::string> stepThread(Configuration& state, std::size_t thread, Faults faults,
                                      long draw) {
  const auto [ip, term] = state.threads[thread];
  const Expr redex = redexOf(term);
  const auto step =
      isEffect(redex->form) ? HeadStep(state, ip, faults).take(redex, draw) : pureStep(redex);
  if (!step || !step->second) {
    return std::nullopt;
  }
  state.threads[thread].second = fill(term, step->second);
  return step->first;
}

/// Takes the pure steps that are due, which nothing else can affect, short of a loop.
void hurry(Configuration& state) {
  constexpr int kEnough = 12;
  for (auto& [ip, term] : state.threads) {
    for (int steps = 0; steps < kEnough && !term->isValue && !isEffect(redexOf(term)->form);
         ++steps) {
      const auto step = pureStep(redexOf(term));
      term = step ? fill(term, step->second) : term;
    }
  }
}

/// STEP-STATE.
void addNetworkSteps(const Configuration& state, Faults faults, std::vector<Configuration>& next) {
  for (const auto& copy : state.soup) {
    const auto& [message, spare] = copy;
    Configuration without = state;
    without.soup.erase(without.soup.find(copy));
    if (faults.drop) {
      next.push_back(without);
    }
    if (spare > 0) {
      next.push_back(without);
      next.back().soup.insert({{message, spare - 1}, {message, 0}});
    }
    for (auto& [ip, host] : without.hosts) {
      for (Endpoint& socket : host.sockets) {
        if (socket.address == std::get<1>(message)) {
          socket.buffer.push_back(message);
          next.push_back(without);
        }
      }
    }
  }
}

/// Nothing if a thread is stuck.
std::optional<std::vector<Configuration>> successorsOf(const Configuration& state, Faults faults) {
  std::vector<Configuration> next;
  for (std::size_t thread = 0; thread < state.threads.size(); ++thread) {
    for (long draw = 0; !state.threads[thread].second->isValue; ++draw) {
      Configuration after = state;
      const std::optional<std::string> rule = stepThread(after, thread, faults, draw);
      if (!rule && draw == 0) {
        return std::nullopt;
      }
      if (rule) {
        hurry(next.emplace_back(std::move(after)));
      }
      if (rule != "RAND-STEP") {
        break;
      }
    }
  }
  addNetworkSteps(state, faults, next);
  return next;
}

bool allLeadTo(std::vector<std::size_t> goals,
               const std::vector<std::vector<std::size_t>>& predecessors) {
  std::set<std::size_t> reached(goals.begin(), goals.end());
  for (std::size_t index = 0; index < goals.size(); ++index) {
    for (const std::size_t earlier : predecessors[goals[index]]) {
      if (reached.insert(earlier).second) {
        goals.push_back(earlier);
      }
    }
  }
  return reached.size() == predecessors.size();
}

}  // namespace

std::optional<Reduction> reduce(const std::string& program, std::size_t maxSteps) {
  Configuration state{{{"system", parse(program)}}};
  Reduction reduction;
  while (!state.threads[0].second->isValue) {
    const std::optional<std::string> rule = stepThread(state, 0, {}, 0);
    if (!rule) {
      return reduction;
    }
    if (reduction.rules.size() == maxSteps) {
      return std::nullopt;
    }
    if (!rule->empty()) {
      reduction.rules.push_back(*rule);
    }
  }
  reduction.value = print(state.threads[0].second);
  return reduction;
}

std::optional<Behaviours> explore(const std::string& program, Faults faults,
                                  std::size_t maxStates) {
  std::deque<Configuration> states{{{{"system", parse(program)}}}};
  std::map<std::string, std::size_t> numbers{{spell(states[0]), 0}};
  std::vector<std::vector<std::size_t>> predecessors(1);
  std::vector<std::size_t> finished;
  Behaviours found;
  for (std::size_t index = 0; index < states.size(); ++index) {
    if (states.size() > maxStates) {
      return std::nullopt;
    }
    if (const Expr& main = states[index].threads[0].second; main->isValue) {
      found.outcomes.insert(print(main));
      finished.push_back(index);
    }
    auto successors = successorsOf(states[index], faults);
    if (!successors) {
      return Behaviours{.stuck = true};
    }
    for (Configuration& next : *successors) {
      const auto [entry, fresh] = numbers.try_emplace(spell(next), states.size());
      if (fresh) {
        states.push_back(std::move(next));
        predecessors.emplace_back();
      }
      predecessors[entry->second].push_back(index);
    }
  }
  found.deadlock = !allLeadTo(finished, predecessors);
  return found;
}

}  // namespace semlab::aneris::literal
