# cmake --install, and the Debian package that cpack makes from it.
include(GNUInstallDirs)

install(TARGETS bigboard)
install(DIRECTORY ${BIGBOARD_DATA_DIR} DESTINATION share USE_SOURCE_PERMISSIONS
        PATTERN __pycache__ EXCLUDE)
# The page is built apart, by the preset `web`.
install(DIRECTORY ${PROJECT_BINARY_DIR}/web DESTINATION share/bigboard OPTIONAL)
install(CODE "if(NOT EXISTS \"${PROJECT_BINARY_DIR}/web/index.html\")
  message(WARNING \"The page for a browser is left out, because ./start web has not built it.\")
endif()")
install(FILES README.md DESTINATION share/doc/bigboard)
install(FILES LICENSE DESTINATION share/doc/bigboard RENAME copyright)
install(DIRECTORY docs DESTINATION share/doc/bigboard)

set(library_packages "libasmjit-dev, libboost-context-dev, libdw-dev, libelf-dev, libfmt-dev, \
libsndfile1-dev, libsystemc-dev, libyaml-cpp-dev, pkg-config")
include(cmake/Package.cmake)

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_NAME bigboard)
set(CPACK_PACKAGE_CONTACT "The Bigboard authors")
set(CPACK_PACKAGE_DESCRIPTION_SUMMARY "Cycle-accurate simulator of the PIC32MX250F128B Big Board")
set(CPACK_PACKAGE_DESCRIPTION
    "Runs firmware for the Big Board of Cornell's ECE 4760, with its display, its\n"
    "sound, an oscilloscope, and cycle budgets for interrupt handlers.")
string(REPLACE ";" "" CPACK_PACKAGE_DESCRIPTION "${CPACK_PACKAGE_DESCRIPTION}")
set(CPACK_VERBATIM_VARIABLES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION electronics)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_DEPENDS "fonts-dejavu-core, gcc-mipsel-linux-gnu, libarchive13")
# dpkg-shlibdeps cannot see the libraries that are loaded at their first call.
get_property(delayed GLOBAL PROPERTY BIGBOARD_DELAYED_LIBRARIES)
set(files)
foreach(library IN LISTS delayed)
  file(REAL_PATH ${library} file)
  list(APPEND files ${file})
endforeach()
execute_process(COMMAND dpkg-query --search ${files} OUTPUT_VARIABLE owners ERROR_QUIET)
string(REGEX REPLACE "([^:\n]+):[^\n]*\n" ", \\1" owners "${owners}")
string(APPEND CPACK_DEBIAN_PACKAGE_DEPENDS "${owners}")
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS "gcc, gdb-multiarch, libavformat59, libc6-dev, python3-serial, python3-tk")
set(CPACK_DEBIAN_PACKAGE_SUGGESTS "cmake, g++, ${library_packages}")
include(CPack)
