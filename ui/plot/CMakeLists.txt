bigboard_library(
  PUBLIC sim_io sim_picture sim_signal
  PRIVATE PkgConfig::CAIRO
)
