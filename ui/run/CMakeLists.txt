bigboard_library(
  PUBLIC sim_loader sim_probes ui_plot
  PRIVATE sim_song sim_vcd ui_gdb ui_serial
)
