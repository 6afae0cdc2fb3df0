# What `cmake --install` and CPack deliver. The firmware bridges add their own files.
include(CMakePackageConfigHelpers)

set(package_dir ${CMAKE_INSTALL_LIBDIR}/cmake/segsim)
install(TARGETS segsim_shared segsim_static EXPORT segsim)
install(FILES include/segsim.h include/segsim_conform.h TYPE INCLUDE)
install(EXPORT segsim NAMESPACE segsim:: FILE segsimTargets.cmake DESTINATION ${package_dir})
write_basic_package_version_file(segsimConfigVersion.cmake COMPATIBILITY AnyNewerVersion)
install(FILES cmake/segsimConfig.cmake ${PROJECT_BINARY_DIR}/segsimConfigVersion.cmake
  DESTINATION ${package_dir})

# Relative to the file itself, so that it holds under any prefix.
file(RELATIVE_PATH includedir_from_pc
  ${CMAKE_INSTALL_FULL_LIBDIR}/pkgconfig ${CMAKE_INSTALL_FULL_INCLUDEDIR})
configure_file(cmake/segsim.pc.in segsim.pc @ONLY)
install(FILES ${PROJECT_BINARY_DIR}/segsim.pc DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig)

if(NOT SEGSIM_PROGRAM)
  return()
endif()

install(DIRECTORY schemas examples DESTINATION ${CMAKE_INSTALL_DATADIR}/segsim)
install(DIRECTORY traces/examples/ DESTINATION ${CMAKE_INSTALL_DATADIR}/segsim/traces)
install(DIRECTORY docs TYPE DOC)
install(FILES README.md LICENSE TYPE DOC)

if(NOT CMAKE_CROSSCOMPILING)
  add_custom_command(OUTPUT segsim.1
    COMMAND ${CMAKE_COMMAND} -DSEGSIM=$<TARGET_FILE:segsim> -DVERSION=${PROJECT_VERSION}
      -DTEMPLATE=${PROJECT_SOURCE_DIR}/cmake/segsim.1.in -P ${PROJECT_SOURCE_DIR}/cmake/ManPage.cmake
    DEPENDS segsim cmake/segsim.1.in cmake/ManPage.cmake
    VERBATIM)
  add_custom_target(man_page ALL DEPENDS segsim.1)
  install(FILES ${PROJECT_BINARY_DIR}/segsim.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
endif()

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "The segsim authors")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION electronics)
set(CPACK_DEBIAN_PACKAGE_DESCRIPTION
  "Replays logic-analyser captures, traces and live firmware against models of the
AiP16C22, AiP16C23, AiP31729, FZH1691, VK0256C, HT1621, PCF8576 and their relatives,
and says why a display is wrong.")
set(CPACK_SEGSIM_SUPPORT ${SEGSIM_SUPPORT_DESTINATION})
set(CPACK_PRE_BUILD_SCRIPTS ${PROJECT_SOURCE_DIR}/cmake/DebianControl.cmake)
# What the libraries' own dependencies do not show: a font, the headers behind segsim.pc, and what
# is loaded on demand.
set(CPACK_DEBIAN_PACKAGE_DEPENDS "fonts-dejavu-core, libcjson-dev, libzip4 | libzip5 | libzip4t64")
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS "g++, pkg-config, python3, libisal2, libexpat1, libuchardet0, librsvg2-2")
set(CPACK_DEBIAN_PACKAGE_SUGGESTS "arduino-core-avr, gcc-avr, avr-libc")
include(CPack)
