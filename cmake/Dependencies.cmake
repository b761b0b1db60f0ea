# Libraries that more than one folder uses. A folder finds the rest itself.
find_package(PkgConfig REQUIRED)
find_package(fmt REQUIRED)
find_package(nlohmann_json REQUIRED)
find_package(Threads REQUIRED)
find_package(yaml-cpp REQUIRED)
pkg_check_modules(CAIRO REQUIRED IMPORTED_TARGET cairo)
pkg_check_modules(KISSFFT REQUIRED IMPORTED_TARGET kissfft-float)
pkg_check_modules(SNDFILE REQUIRED IMPORTED_TARGET sndfile)

# The system's Python comes first: it is the one that sees the distribution's modules.
find_program(BIGBOARD_PYTHON python3 HINTS /usr/bin REQUIRED)

pkg_check_modules(SYSTEMC REQUIRED IMPORTED_TARGET systemc)
# The library checks at link time that its users name the standard that it was built with.
target_compile_definitions(PkgConfig::SYSTEMC INTERFACE SC_CPLUSPLUS=201703L)
