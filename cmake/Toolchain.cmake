set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})

if(NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "The build type" FORCE)
endif()
# -O3 takes much longer to build and makes the machines no faster.
string(REPLACE "-O3" "-O2" CMAKE_CXX_FLAGS_RELEASE "${CMAKE_CXX_FLAGS_RELEASE}")
# The build type for sanitizers: quick enough, and with lines in their reports.
set(CMAKE_CXX_FLAGS_SANITIZED "-O1 -g1")

find_program(CCACHE ccache)
if(CCACHE AND NOT CMAKE_CXX_COMPILER_LAUNCHER)
  set(CMAKE_CXX_COMPILER_LAUNCHER ${CCACHE})
endif()

# ANTLR's headers and output use u8"" literals as char strings.
add_compile_options(-fno-char8_t)

set(SEMLAB_WARNINGS -Wall -Wextra -Wpedantic -Wno-missing-field-initializers)
if(CMAKE_CXX_COMPILER_ID STREQUAL GNU AND CMAKE_CXX_COMPILER_VERSION VERSION_LESS 13)
  # GCC 12 raises these falsely inside std::string, std::optional and std::variant.
  list(APPEND SEMLAB_WARNINGS -Wno-restrict -Wno-maybe-uninitialized)
endif()
if(CMAKE_CXX_COMPILER_ID STREQUAL GNU AND SEMLAB_UNITY)
  # It takes every source that a unity file includes for a header.
  list(APPEND SEMLAB_WARNINGS -Wno-subobject-linkage)
endif()
if(CMAKE_CXX_COMPILER_ID STREQUAL Clang)
  # Clang 19 raises this inside the std::stable_sort of libstdc++ 12.
  list(APPEND SEMLAB_WARNINGS -Wno-deprecated-declarations)
endif()
if(SEMLAB_WERROR)
  list(APPEND SEMLAB_WARNINGS -Werror)
endif()

if(SEMLAB_SANITIZE)
  add_compile_definitions(SEMLAB_SANITIZED)
  add_compile_options(-fsanitize=${SEMLAB_SANITIZE} -fno-sanitize-recover=all)
  add_link_options(-fsanitize=${SEMLAB_SANITIZE})
endif()

if(SEMLAB_FUZZ)
  # Coverage alone: tracing comparisons would slow the suites, and ANTLR's runtime does the matching.
  add_compile_options(-fsanitize=fuzzer-no-link -fno-sanitize-coverage=trace-cmp,indirect-calls)
endif()
