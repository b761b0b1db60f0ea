pkg_check_modules(SOXR REQUIRED IMPORTED_TARGET soxr)

bigboard_library(
  PUBLIC sim_io sim_signal sim_song
  PRIVATE PkgConfig::SOXR Threads::Threads
)
# Scoring a frame against the table is several times faster in vector registers.
target_compile_options(sim_syrinx PRIVATE $<$<CONFIG:Release>:-O3> -fno-math-errno)
