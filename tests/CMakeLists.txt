find_package(Catch2 2 REQUIRED)

# Optimising test code costs more build time than it saves in running.
add_compile_options(-O0)

add_library(test_support STATIC)
semlab_sources(test_support tests/support)
set_target_properties(test_support PROPERTIES UNITY_BUILD OFF)
target_link_libraries(test_support PUBLIC common Catch2::Catch2)
target_compile_definitions(test_support PRIVATE SEMLAB_SOURCE_DIR="${PROJECT_SOURCE_DIR}")

set(environment
  # A test must not depend on the user's cache, nor leave anything in it.
  XDG_CACHE_HOME=${PROJECT_BINARY_DIR}/cache
  # A sanitizer's own exit code is 1, which is also semlab's for `failed`.
  ASAN_OPTIONS=exitcode=99 UBSAN_OPTIONS=exitcode=99:print_stacktrace=1
  # Z3 starts a thread for its timeouts, in a child that was forked beside other threads.
  TSAN_OPTIONS=exitcode=99:die_after_fork=0)

function(semlab_suite name)
  add_executable(${name}_tests)
  semlab_sources(${name}_tests tests/${name} EXCEPT tests/${name}/driver)
  target_link_libraries(${name}_tests PRIVATE test_support ${ARGN})
  add_test(NAME ${name} COMMAND ${name}_tests ${SEMLAB_TEST_FILTER})
  set_tests_properties(${name} PROPERTIES ENVIRONMENT "${environment}")
endfunction()

semlab_suite(common common nlohmann_json::nlohmann_json)
foreach(language IN LISTS SEMLAB_LANGUAGES)
  semlab_suite(${language} ${language})
endforeach()

semlab_suite(cli nlohmann_json::nlohmann_json)
add_dependencies(cli_tests semlab)
target_compile_definitions(cli_tests PRIVATE SEMLAB_BINARY="$<TARGET_FILE:semlab>")

semlab_suite(fuzz cli)
if(SEMLAB_FUZZ)
  # libFuzzer without its main, since semlab's work needs a thread with a large stack.
  execute_process(
    COMMAND ${CMAKE_CXX_COMPILER} -print-file-name=libclang_rt.fuzzer_no_main-${CMAKE_SYSTEM_PROCESSOR}.a
    OUTPUT_VARIABLE libfuzzer OUTPUT_STRIP_TRAILING_WHITESPACE)
  add_executable(semlab_fuzz fuzz/targets.cpp fuzz/mutate.cpp)
  semlab_sources(semlab_fuzz tests/fuzz/driver)
  target_include_directories(semlab_fuzz PRIVATE ${PROJECT_BINARY_DIR}/include/tests-fuzz)
  target_link_libraries(semlab_fuzz PRIVATE test_support cli ${libfuzzer})
endif()
