#include "corerl/equiv/code/library.hpp"

#include <fmt/core.h>

#include "corerl/bifs/table.hpp"

namespace semlab::corerl::equiv {
namespace {

// Lists of words, each between spaces. What is not named here blocks a proof.

constexpr std::string_view kDataModules =
    " array base64 binary dict gb_sets gb_trees io_lib lists maps math orddict ordsets proplists"
    " queue sets string unicode unicode_util ";

/// These call a function by name, or show how a term is stored.
constexpr std::string_view kExceptionsInDataModules =
    " io_lib:get_until binary:referenced_byte_size ";

constexpr std::string_view kPureInErlang =
    " + - * / div rem band bor bxor bsl bsr bnot < =< > >= == /= =:= =/= and or xor not ++ -- min"
    " max abs float trunc round floor ceil is_atom is_binary is_bitstring is_boolean is_float"
    " is_function is_integer is_list is_map is_map_key is_number is_pid is_port is_record"
    " is_reference is_tuple element setelement tuple_size size make_tuple append_element"
    " insert_element delete_element tuple_to_list list_to_tuple hd tl length append subtract"
    " map_size map_get bit_size byte_size binary_part split_binary binary_to_list"
    " bitstring_to_list list_to_binary list_to_bitstring iolist_to_binary iolist_size"
    " atom_to_list atom_to_binary list_to_atom binary_to_atom integer_to_list integer_to_binary"
    " list_to_integer binary_to_integer float_to_list float_to_binary list_to_float"
    " binary_to_float crc32 adler32 md5 ";

constexpr std::string_view kProcessInErlang =
    " error/1 error/2 error/3 exit/1 throw/1 raise/3 apply/2 get/0 get/1 put/2 erase/0 erase/1"
    " get_keys/0 get_keys/1 ";

constexpr std::string_view kWritersInIo =
    " format/1 format/2 fwrite/1 fwrite/2 nl/0 put_chars/1 write/1 ";

bool isListed(std::string_view words, std::string_view word) {
  return word.find(' ') == std::string_view::npos &&
         words.find(fmt::format(" {} ", word)) != std::string_view::npos;
}

}  // namespace

Conduct conductOf(const RemoteName& name) {
  const std::string& module = name.module.text();
  const std::string& function = name.function.name.text();
  const std::string signature = fmt::format("{}/{}", function, name.function.arity);
  if (module == "erlang" && isListed(kProcessInErlang, signature)) {
    return Conduct::Process;
  }
  if (module == "io" && isListed(kWritersInIo, signature)) {
    return Conduct::Writes;
  }
  const bool isBuiltIn = findBif(module, function, name.function.arity) != nullptr;
  if (isListed(kDataModules, module) &&
      !isListed(kExceptionsInDataModules, module + ":" + function)) {
    return isBuiltIn ? Conduct::Pure : Conduct::Applies;
  }
  const bool isPure = module == "erlang" && isBuiltIn && isListed(kPureInErlang, function);
  return isPure ? Conduct::Pure : Conduct::Unknown;
}

}  // namespace semlab::corerl::equiv
