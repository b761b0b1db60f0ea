bigboard_library(
  PUBLIC sim_io sim_picture sim_signal sim_syrinx
  PRIVATE PkgConfig::CAIRO
)
