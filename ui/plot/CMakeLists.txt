pkg_check_modules(CAIRO REQUIRED IMPORTED_TARGET cairo)

bigboard_library(
  PUBLIC sim_io sim_signal
  PRIVATE PkgConfig::CAIRO
)
