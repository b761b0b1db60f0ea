bigboard_library(
  PUBLIC peripherals_devices sim_io
  PRIVATE PkgConfig::CAIRO
)
