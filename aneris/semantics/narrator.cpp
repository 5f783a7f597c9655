#include "aneris/semantics/narrator.hpp"

#include <utility>

#include "aneris/semantics/configuration.hpp"
#include "aneris/semantics/readback.hpp"
#include "aneris/semantics/stuck.hpp"
#include "common/display/layout.hpp"

namespace semlab::aneris {
namespace {

MessageEvent eventOf(MessageEvent::Kind kind, const Message& message) {
  return {kind, std::string(message.source.first().text()),
          std::string(message.destination.first().text()), abridged(message.text.text())};
}

void attribute(Step& step, RuleId rule) {
  step.rule = &ruleOf(rule);
  step.via = liftingOf(rule);
}

}  // namespace

void Narrator::before(const Thread& thread) {
  site_ = thread.current.at->site;
  step_ = {.span = thread.atEffect() ? positionOf(thread) : site_->term->span,
           .actor = nameOf(thread.id, system_.code()),
           .lifeline = system_.code().ipOf(thread.id.node),
           .term = showThread(thread),
           .changes = ghost_.opening()};
  const Form form = site_->term->form;
  subject_ = form >= Form::Load && form != Form::Socket ? thread.operands()[0] : Value();
  subjectBefore_ = showSubject();
}

Step Narrator::afterStep(const Thread& thread, RuleId rule) {
  attribute(step_, rule);
  step_.result = showResult(*site_, rule, thread);
  step_.minor = !isEffect(site_->term->form) || rule == RuleId::ReceiveEmptyBlocking ||
                rule == RuleId::NewSocket;
  return std::move(step_);
}

Step Narrator::afterEffect(const Thread& thread, const Effect& effect) {
  if (effect.rule == RuleId::Alloc || effect.rule == RuleId::NewSocket) {
    subject_ = thread.top();
  }
  noteSubject();
  if (effect.spawned) {
    const Thread& child = system_.ready(system_.readyCount() - 1);
    step_.changes.push_back({nameOf(child.id, system_.code()), {}, showThread(child)});
  }
  if (effect.rule == RuleId::SendMessage) {
    step_.changes.push_back({"in transit", {}, showMessage(*effect.message)});
    step_.message = eventOf(MessageEvent::Kind::Sent, *effect.message);
  } else if (effect.message) {
    step_.message = eventOf(MessageEvent::Kind::Received, *effect.message);
  }
  const NodeState& node = system_.node(thread.id.node);
  const Socket* socket = node.hasSocket(subject_) ? &node.sockets[subject_.index()] : nullptr;
  if (std::optional<Change> ghostly = ghost_.follow(effect, node, socket)) {
    step_.changes.push_back(std::move(*ghostly));
  }
  return afterStep(thread, effect.rule);
}

void Narrator::before(Action network) {
  const Soup::Copy& copy = system_.soup().deliverable()[network.index];
  const Doc message = showMessage(copy.message);
  step_ = {.actor = "the network", .term = doc::redex(message)};
  subject_ = copy.socket;
  subjectBefore_ = showSubject();
  if (network.kind == Action::Kind::Duplicate) {
    attribute(step_, RuleId::MessageDuplicate);
    step_.message = eventOf(MessageEvent::Kind::Duplicated, copy.message);
    step_.changes.push_back({"in transit", {}, message});
    return;
  }
  const bool lost = network.kind == Action::Kind::Drop;
  attribute(step_, lost ? RuleId::MessageDrop : RuleId::MessageDeliver);
  step_.message =
      eventOf(lost ? MessageEvent::Kind::Lost : MessageEvent::Kind::Delivered, copy.message);
  step_.changes.push_back({"in transit", message, {}});
}

Step Narrator::afterNetwork() {
  noteSubject(" on " + system_.code().ipOf(subject_.node()));
  return std::move(step_);
}

Doc Narrator::showSubject() const {
  if (!subject_.isName()) {
    return {};
  }
  const NodeState& node = system_.node(subject_.node());
  return node.hasCell(subject_) ? showValue(node.heap[subject_.index()], node.id)
                                : showSocket(node.sockets[subject_.index()]);
}

void Narrator::noteSubject(const Doc& remark) {
  const Doc after = showSubject();
  if (renderFlat(after) != renderFlat(subjectBefore_)) {
    step_.changes.push_back({showValue(subject_, subject_.node()) + remark, subjectBefore_, after});
  }
}

}  // namespace semlab::aneris
