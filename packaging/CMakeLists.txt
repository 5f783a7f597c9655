# What `cmake --install` puts where, and the Debian package that `cpack` makes of it.

include(GNUInstallDirs)

add_executable(write_reference)
semlab_sources(write_reference packaging)
target_link_libraries(write_reference PRIVATE cli)
# It runs for a moment, once.
target_compile_options(write_reference PRIVATE -O0)

set(reference ${PROJECT_BINARY_DIR}/reference)
add_custom_command(
  OUTPUT ${reference}/semlab.1.gz ${reference}/semlab.bash ${reference}/semlab.zsh ${reference}/semlab.fish
  COMMAND write_reference ${reference}
  COMMAND gzip -9 --no-name --force ${reference}/semlab.1
  DEPENDS write_reference
  COMMENT "Writing the man page and the completions"
  VERBATIM)
add_custom_target(reference_files DEPENDS ${reference}/semlab.1.gz)
# So that whoever has built semlab can install it.
add_dependencies(semlab reference_files)

set(share ${CMAKE_INSTALL_DATADIR})
install(TARGETS semlab)
install(FILES ${reference}/semlab.1.gz DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
install(FILES ${reference}/semlab.bash DESTINATION ${share}/bash-completion/completions RENAME semlab)
install(FILES ${reference}/semlab.fish DESTINATION ${share}/fish/vendor_completions.d)
# Debian's zsh reads the first below /usr/local, and the second below /usr.
install(FILES ${reference}/semlab.zsh DESTINATION ${share}/zsh/site-functions RENAME _semlab)
install(FILES ${reference}/semlab.zsh DESTINATION ${share}/zsh/vendor-completions RENAME _semlab)
install(FILES ${PROJECT_SOURCE_DIR}/README.md TYPE DOC)
install(DIRECTORY ${PROJECT_SOURCE_DIR}/docs ${PROJECT_SOURCE_DIR}/examples TYPE DOC)

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "The semlab project")
set(CPACK_PACKAGE_DESCRIPTION
  "semlab evaluates programs by the rules of their formal semantics and names the
rule behind every step. It searches all behaviours, proves assertions with Z3,
sets semantics side by side for teaching, and checks Erlang refactorings.")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION devel)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
# Z3 is loaded when it is needed, so dpkg-shlibdeps does not see it.
string(REGEX MATCH "^[0-9]+\\.[0-9]+\\.[0-9]+" z3_release ${Z3_VERSION})
set(CPACK_DEBIAN_PACKAGE_DEPENDS "libz3-4 (>= ${z3_release})")
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS erlang-base)
set(CPACK_DEBIAN_PACKAGE_SUGGESTS "git, graphviz")
if(PROJECT_IS_TOP_LEVEL)
  include(CPack)
endif()
