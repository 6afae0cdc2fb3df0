# Run by CPack, on the staged tree. Its own search for libraries starts `file` on each of a thousand
# headers, which takes most of a minute.
set(stage ${CPACK_TEMPORARY_DIRECTORY})
file(GLOB_RECURSE binaries ${stage}/*.so ${stage}/segsim-avr ${stage}/segsim-arm ${stage}/usr/bin/*)

# dpkg-shlibdeps runs only in a source package.
set(scratch ${CPACK_TOPLEVEL_DIRECTORY}/shlibdeps)
file(WRITE ${scratch}/debian/control "")
execute_process(COMMAND dpkg-shlibdeps --ignore-missing-info -O ${binaries}
  WORKING_DIRECTORY ${scratch} OUTPUT_VARIABLE found OUTPUT_STRIP_TRAILING_WHITESPACE
  ERROR_VARIABLE complaints RESULT_VARIABLE failure)
if(failure)
  message(FATAL_ERROR "dpkg-shlibdeps, from dpkg-dev, failed: ${failure}\n${complaints}")
endif()
string(REPLACE "shlibs:Depends=" ", " found "${found}")
string(APPEND CPACK_DEBIAN_PACKAGE_DEPENDS "${found}")

file(WRITE ${scratch}/shlibs "libsegsim 0 segsim (>= ${CPACK_PACKAGE_VERSION})\n")
file(WRITE ${scratch}/triggers "activate-noawait ldconfig\n")
# Python leaves these beside our modules when root runs a script.
file(WRITE ${scratch}/prerm
  "#!/bin/sh\nfind ${CPACK_PACKAGING_INSTALL_PREFIX}/${CPACK_SEGSIM_SUPPORT} -name __pycache__ -prune -exec rm -r {} + || true\n")
file(CHMOD ${scratch}/prerm PERMISSIONS OWNER_READ OWNER_WRITE OWNER_EXECUTE GROUP_READ GROUP_EXECUTE
  WORLD_READ WORLD_EXECUTE)
set(CPACK_DEBIAN_PACKAGE_CONTROL_EXTRA ${scratch}/shlibs ${scratch}/triggers ${scratch}/prerm)
