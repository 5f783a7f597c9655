# Finds the ANTLR generator and runtime, and checks that they fit together.

find_program(ANTLR_GENERATOR antlr4 REQUIRED)
find_path(ANTLR_INCLUDE_DIR antlr4-runtime.h PATH_SUFFIXES antlr4-runtime REQUIRED)
find_library(ANTLR_LIBRARY antlr4-runtime REQUIRED)

if(NOT ANTLR_GENERATOR_VERSION)
  execute_process(COMMAND ${ANTLR_GENERATOR} OUTPUT_VARIABLE banner ERROR_VARIABLE banner)
  if(NOT banner MATCHES "Version ([0-9.]+)")
    message(FATAL_ERROR "${ANTLR_GENERATOR} does not run (it needs Java):\n${banner}")
  endif()
  set(ANTLR_GENERATOR_VERSION ${CMAKE_MATCH_1} CACHE INTERNAL "")
endif()

# 4.10 changed the format of the generated tables; Version.h came with that release.
if(EXISTS ${ANTLR_INCLUDE_DIR}/Version.h AND ANTLR_GENERATOR_VERSION VERSION_LESS 4.10)
  message(FATAL_ERROR "The ANTLR generator is ${ANTLR_GENERATOR_VERSION}, but the runtime in "
    "${ANTLR_INCLUDE_DIR} is 4.10 or later. Install both from before 4.10, or both from 4.10 on.")
elseif(NOT EXISTS ${ANTLR_INCLUDE_DIR}/Version.h AND ANTLR_GENERATOR_VERSION VERSION_GREATER_EQUAL 4.10)
  message(FATAL_ERROR "The ANTLR generator is ${ANTLR_GENERATOR_VERSION}, but the runtime in "
    "${ANTLR_INCLUDE_DIR} is older than 4.10. Install both from before 4.10, or both from 4.10 on.")
endif()

add_library(antlr::runtime UNKNOWN IMPORTED)
set_target_properties(antlr::runtime PROPERTIES
  IMPORTED_LOCATION ${ANTLR_LIBRARY}
  INTERFACE_INCLUDE_DIRECTORIES ${ANTLR_INCLUDE_DIR})

# Generates "grammars/LIBRARY/NameParser.h" and its lexer from each grammars/LIBRARY/Name.g4.
function(semlab_grammars library)
  file(GLOB grammars CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/grammars/${library}/*.g4)
  set(folder ${PROJECT_BINARY_DIR}/generated/${library}/grammars/${library})
  set(lazy_tables ${PROJECT_SOURCE_DIR}/cmake/LazyTables.cmake)
  foreach(grammar IN LISTS grammars)
    get_filename_component(name ${grammar} NAME_WE)
    set(sources ${folder}/${name}Lexer.cpp ${folder}/${name}Parser.cpp)
    add_custom_command(
      OUTPUT ${sources} ${folder}/${name}Lexer.h ${folder}/${name}Parser.h
      # In the C locale, Java cannot open a path with an accent.
      COMMAND ${CMAKE_COMMAND} -E env LC_ALL=C.UTF-8
              ${ANTLR_GENERATOR} -Dlanguage=Cpp -encoding UTF-8 -no-listener -no-visitor -Werror
              -package semlab::${library}::grammar -Xexact-output-dir -o ${folder} ${grammar}
      COMMAND ${CMAKE_COMMAND} -DSTEM=${folder}/${name} -P ${lazy_tables}
      DEPENDS ${grammar} ${lazy_tables}
      COMMENT "Generating the parser of ${name}.g4"
      VERBATIM)
    target_sources(${library} PRIVATE ${sources})
    # Parsing time is spent in the runtime, so optimising this code further only slows the build.
    set_source_files_properties(${sources} PROPERTIES COMPILE_OPTIONS "-w;-O1")
  endforeach()
endfunction()
