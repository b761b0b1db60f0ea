bigboard_library(
  PUBLIC peripherals_devices peripherals_pic32 sim_engine sim_image sim_mips sim_wiring
  PRIVATE sim_host
)
