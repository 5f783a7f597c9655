# One target per folder. A target sees its own headers and those of what it links, and no others,
# so a language that includes another does not compile.

# Adds the .cpp files below `folder` to `target`, with our warnings, one unity file per sub-folder.
# `EXCEPT sub-folder` leaves that one out.
function(semlab_sources target folder)
  cmake_parse_arguments(PARSE_ARGV 2 given "" EXCEPT "")
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/${folder}/*.cpp)
  if(given_EXCEPT)
    file(GLOB_RECURSE others ${PROJECT_SOURCE_DIR}/${given_EXCEPT}/*.cpp)
    list(REMOVE_ITEM sources ${others})
  endif()
  target_sources(${target} PRIVATE ${sources})
  target_compile_options(${target} PRIVATE ${SEMLAB_WARNINGS})
  set_target_properties(${target} PROPERTIES UNITY_BUILD ${SEMLAB_UNITY} UNITY_BUILD_MODE GROUP)
  foreach(source IN LISTS sources)
    get_filename_component(parent ${source} DIRECTORY)
    file(RELATIVE_PATH group ${PROJECT_SOURCE_DIR} ${parent})
    string(REPLACE "/" "-" group ${group})
    set_source_files_properties(${source} PROPERTIES UNITY_GROUP ${group})
  endforeach()

  string(REPLACE "/" "-" view ${folder})
  set(view ${PROJECT_BINARY_DIR}/include/${view})
  get_filename_component(parent ${view}/${folder} DIRECTORY)
  file(MAKE_DIRECTORY ${parent})
  file(CREATE_LINK ${PROJECT_SOURCE_DIR}/${folder} ${view}/${folder} SYMBOLIC)
  target_include_directories(${target} PUBLIC ${view})
endfunction()

# Builds the files below `folder` into `target`, as semlab::`space`::`function`(), declared in
# "generated/`space`/`stem`.h".
function(semlab_embed target folder space function stem)
  file(GLOB_RECURSE files CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/${folder}/*)
  if(NOT files)
    return()
  endif()
  set(output ${PROJECT_BINARY_DIR}/generated/${space}/generated/${space}/${stem})
  set(script ${PROJECT_SOURCE_DIR}/cmake/Embed.cmake)
  add_custom_command(
    OUTPUT ${output}.cpp ${output}.h
    COMMAND ${CMAKE_COMMAND} -DFOLDER=${PROJECT_SOURCE_DIR}/${folder} -DOUTPUT=${output}
            -DNAMESPACE=semlab::${space} -DFUNCTION=${function} -P ${script}
    DEPENDS ${files} ${script}
    COMMENT "Embedding ${folder}"
    VERBATIM)
  target_sources(${target} PRIVATE ${output}.cpp)
  target_include_directories(${target} SYSTEM PUBLIC ${PROJECT_BINARY_DIR}/generated/${space})
  set_source_files_properties(${output}.cpp PROPERTIES COMPILE_OPTIONS -w)
endfunction()

function(semlab_library name)
  add_library(${name} STATIC)
  semlab_sources(${name} ${name})
  semlab_grammars(${name})
  semlab_embed(${name} ${name}/builtin ${name} builtinFiles builtin_files)
  target_include_directories(${name} SYSTEM PUBLIC ${PROJECT_BINARY_DIR}/generated/${name})
endfunction()
