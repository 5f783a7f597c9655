list(TRANSFORM SEMLAB_LANGUAGES REPLACE ".+" "#include \"\\0/language.hpp\"\n" OUTPUT_VARIABLE includes)
list(TRANSFORM SEMLAB_LANGUAGES REPLACE ".+" "&\\0::language()," OUTPUT_VARIABLE entries)
list(JOIN includes "" includes)
list(JOIN entries " " entries)
configure_file(languages.cpp.in languages.cpp @ONLY)

# The commands are a library, since packaging/ reads their tables and tests/fuzz/ their languages.
add_library(cli STATIC ${CMAKE_CURRENT_BINARY_DIR}/languages.cpp)
semlab_sources(cli cli EXCEPT cli/program)
semlab_embed(cli examples/lessons cli lessonFiles lesson_files)
target_link_libraries(cli PUBLIC common ${SEMLAB_LANGUAGES} PRIVATE CLI11::CLI11 PkgConfig::EDIT)
target_compile_definitions(cli PUBLIC SEMLAB_VERSION="${PROJECT_VERSION}")

add_executable(semlab)
semlab_sources(semlab cli/program)
target_link_libraries(semlab PRIVATE cli)
