cmake_minimum_required(VERSION 3.21)
project(semlab VERSION 0.1.0 LANGUAGES CXX
        DESCRIPTION "Executable semantics of AnerisLang, Core Erlang, Strata Core and Ivy")

# The registry: each name is a folder that exports semlab::NAME::language().
set(SEMLAB_LANGUAGES "aneris;corerl;strata;ivy" CACHE STRING "The languages to build")

option(SEMLAB_WERROR "Treat compiler warnings as errors" OFF)
option(SEMLAB_UNITY "Compile each folder as one file: quicker from clean, slower after an edit" ON)
option(SEMLAB_TESTS "Build the test suites" ${PROJECT_IS_TOP_LEVEL})
set(SEMLAB_SANITIZE "" CACHE STRING "Sanitizers, such as address,undefined or thread")
option(SEMLAB_FUZZ "Build semlab_fuzz; it needs Clang and a sanitizer" OFF)
set(SEMLAB_TEST_FILTER "" CACHE STRING "The tests that ctest runs, as a Catch2 filter")

list(APPEND CMAKE_MODULE_PATH ${PROJECT_SOURCE_DIR}/cmake)
include(Toolchain)
include(Dependencies)
include(Libraries)

semlab_library(common)
target_link_libraries(common
  PUBLIC fmt::fmt PkgConfig::GMP antlr::runtime Threads::Threads
  PRIVATE nlohmann_json::nlohmann_json PkgConfig::XXHASH yaml-cpp ${CMAKE_DL_LIBS})
target_include_directories(common SYSTEM PRIVATE ${Z3_INCLUDE_DIRS})
target_compile_definitions(common PRIVATE SEMLAB_Z3_LIBRARY="${Z3_LIBRARY}")

foreach(language IN LISTS SEMLAB_LANGUAGES)
  semlab_library(${language})
  target_link_libraries(${language} PUBLIC common)
endforeach()

add_subdirectory(cli)
add_subdirectory(packaging)

if(SEMLAB_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
