# Writes OUTPUT.h and OUTPUT.cpp, whose NAMESPACE::FUNCTION() lists the files below FOLDER.

file(GLOB_RECURSE paths RELATIVE ${FOLDER} ${FOLDER}/*)
set(entries "")
foreach(path IN LISTS paths)
  file(READ ${FOLDER}/${path} bytes HEX)
  file(SIZE ${FOLDER}/${path} size)
  string(REGEX REPLACE "(..)" "\\\\x\\1" bytes "${bytes}")
  string(APPEND entries "      {\"${path}\", {\"${bytes}\", ${size}}},\n")
endforeach()

file(WRITE ${OUTPUT}.h "#pragma once
#include \"common/source/embedded.hpp\"
namespace ${NAMESPACE} {
std::span<const EmbeddedFile> ${FUNCTION}();
}
")
get_filename_component(stem ${OUTPUT} NAME)
file(WRITE ${OUTPUT}.cpp "#include \"${stem}.h\"
std::span<const semlab::EmbeddedFile> ${NAMESPACE}::${FUNCTION}() {
  static constexpr EmbeddedFile files[] = {
${entries}  };
  return files;
}
")
