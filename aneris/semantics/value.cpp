#include "aneris/semantics/value.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <memory>

#include "common/source/diagnostic.hpp"
#include "common/term/hash.hpp"

namespace semlab::aneris {

Value Value::integer(const Integer& number) {
  if (number.isSmall() && fitsSmall(number.small())) {
    return small(number.small());
  }
  auto* made =
      new (pool::allocate(sizeof(Object) + sizeof(Integer))) Object{1, Kind::Integer, 0, 0};
  new (made->contents()) Integer(number);
  return Value(std::bit_cast<std::uint64_t>(made));
}

Value Value::string(std::string_view text, std::string_view more) {
  const std::size_t length = text.size() + more.size();
  if (length > kMaxStringBytes) {
    limitReached({}, fmt::format("a string would be longer than {} MiB", kMaxStringBytes >> 20U));
  }
  auto* made =
      new (pool::allocate(sizeof(Object) + sizeof(length) + length)) Object{1, Kind::String, 0, 0};
  auto* bytes = reinterpret_cast<char*>(new (made->contents()) std::size_t(length) + 1);
  std::ranges::copy(more, std::ranges::copy(text, bytes).out);
  return Value(std::bit_cast<std::uint64_t>(made));
}

Integer Value::integer() const {
  return isSmall() ? Integer(small()) : *static_cast<const Integer*>(object()->contents());
}

std::string_view Value::text() const {
  const auto* length = static_cast<const std::size_t*>(object()->contents());
  return {reinterpret_cast<const char*>(length + 1), *length};
}

void Value::destroyLeaf(Object* dead) noexcept {
  if (dead->kind == Kind::Integer) {
    std::destroy_at(static_cast<Integer*>(dead->contents()));
    pool::free(dead, sizeof(Object) + sizeof(Integer));
  } else {
    const std::size_t length = *static_cast<const std::size_t*>(dead->contents());
    pool::free(dead, sizeof(Object) + sizeof(length) + length);
  }
}

void Value::destroy(Object* dead) noexcept {
  if (dead->fieldCount == 0) {
    destroyLeaf(dead);
    return;
  }
  // Dead objects wait in a list that runs through their first fields.
  Object* waiting = nullptr;
  const auto enlist = [&](Object* object) {
    while (object != nullptr && object->fieldCount != 0) {
      Value& link = object->fields()[0];
      Object* child =
          link.isCounted() && --link.object()->references == 0 ? link.object() : nullptr;
      link.bits_ = std::bit_cast<std::uint64_t>(std::exchange(waiting, object));
      object = child;
    }
    if (object != nullptr) {
      destroyLeaf(object);
    }
  };
  enlist(dead);
  while (waiting != nullptr) {
    Object* object = std::exchange(waiting, waiting->fields()[0].object());
    for (const Value& field : std::span(object->fields() + 1, object->fieldCount - 1)) {
      if (field.isCounted() && --field.object()->references == 0) {
        enlist(field.object());
      }
    }
    pool::free(object, sizeof(Object) + (object->fieldCount * sizeof(Value)));
  }
}

Value Constants::keep(Value value) {
  std::size_t next = owners_.size();
  for (adopt(value); next < owners_.size(); ++next) {
    Value::Object* object = owners_[next].object();
    for (Value& field : std::span(object->fields(), object->fieldCount)) {
      adopt(field);
    }
  }
  return value;
}

void Constants::adopt(Value& reference) {
  if (reference.isCounted()) {
    owners_.push_back(reference);
    reference = reference.borrowed();
  }
}

std::size_t ByAddress::operator()(const Value& address) const {
  const Value& port = address.second();
  return hashCombine(hashBytes(address.first().text()), port.isSmall() ? port.word() : 0);
}

bool ByAddress::operator()(const Value& a, const Value& b) const {
  return a.word() == b.word() ||
         (a.first().text() == b.first().text() && a.second().integer() == b.second().integer());
}

}  // namespace semlab::aneris
